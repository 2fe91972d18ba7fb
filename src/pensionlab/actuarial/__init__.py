"""Mortality, the cash-flow engine, accrual methods, calibration. Private: see `pensionlab.__all__`."""
