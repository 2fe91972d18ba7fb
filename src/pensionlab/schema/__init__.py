"""The one definition of a plan and of a tier, and the tables' contracts."""
