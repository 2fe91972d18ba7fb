"""Plans from every source, checked and completed."""
