"""Discounting, duration and the shortcuts."""
