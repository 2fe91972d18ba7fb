"""Stage 4: projections, debt, required contributions and scenarios."""
