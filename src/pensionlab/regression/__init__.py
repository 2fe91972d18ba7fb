"""Stage 5: OLS and its diagnostics."""
