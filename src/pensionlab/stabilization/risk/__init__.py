"""The same under uncertain returns."""
