"""The Snakemake workflow's files, and project folders."""
