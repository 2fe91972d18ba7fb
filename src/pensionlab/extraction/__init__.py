"""Stage 1: from PDF reports to values."""
