"""Par yields to zero curves. Private: see `pensionlab.__all__`."""
