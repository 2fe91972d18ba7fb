"""What went into a build, and what moved between two."""
