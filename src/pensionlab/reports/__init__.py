"""Plan data from PDF reports. Private: see `pensionlab.__all__`."""
