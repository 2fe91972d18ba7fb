"""Projections, stabilizing contributions and their risk. Private: see `pensionlab.__all__`."""
