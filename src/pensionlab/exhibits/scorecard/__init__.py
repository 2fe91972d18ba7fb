"""Each published number beside ours. Private: see `pensionlab.__all__`."""
