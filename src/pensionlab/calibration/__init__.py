"""Stage 3: each basis's way of matching a plan to its stated liability."""
