"""The Snakemake workflow's files, and project folders."""

from pensionlab.pipeline.template import template_root

# Every project folder's Snakefile imports this name, so it must never move.
SNAKEFILE = str(template_root() / "Snakefile")
