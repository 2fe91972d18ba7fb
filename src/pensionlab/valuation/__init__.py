"""Market values of accrued benefits. Private: see `pensionlab.__all__`."""
