"""Stage 6: figures and tables."""
