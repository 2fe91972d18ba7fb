"""Tools for drawing figures and setting tables."""
