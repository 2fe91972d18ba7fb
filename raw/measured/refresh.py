"""Rewrite imputation_bands.csv from the built studies `replication` and `latest`. Run it from the project's folder."""

from pathlib import Path

import pandas as pd

import pensionlab

STUDIES = {"papers": "replication", "actuarial": "latest"}

bands = pd.concat(
    {basis: pensionlab.load_results(study)["imputation_bands"] for basis, study in STUDIES.items()}
)
with Path("raw/measured/imputation_bands.csv").open("w", encoding="utf-8", newline="") as file:
    file.write("# Computed by this package on Lenney et al.'s 40 plans; refresh.py makes it again\n")
    bands.droplevel(1).to_csv(file, index_label="basis", float_format="%.4g", lineterminator="\n")
