"""Benefit formulas, decrements, annuities and accrual."""
