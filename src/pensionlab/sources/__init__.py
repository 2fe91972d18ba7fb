"""One reader per publisher format, to tidy tables. Private: see `pensionlab.__all__`."""
