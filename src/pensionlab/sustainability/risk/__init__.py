"""Funding policies under stochastic returns; docs/risk.md describes the model."""
