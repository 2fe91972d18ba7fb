"""Typed groups of settings."""
