"""Stochastic returns."""
