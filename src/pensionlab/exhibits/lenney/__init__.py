"""The exhibits of Lenney et al. (2021)."""
