"""A reproducible research pipeline on US state and local pensions."""
