"""Stage 2: from par yields to zero curves."""
