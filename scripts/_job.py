"""What every script shares: its rule's tables and settings, and failing with a clear message."""

import os
import sys
import traceback
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any, TypeVar

# The arrays are small, so threads only compete with other jobs, and could reorder sums.
os.environ.update(OPENBLAS_NUM_THREADS="1", OMP_NUM_THREADS="1", MKL_NUM_THREADS="1")

import pandas as pd

from pensionlab.errors import InputError
from pensionlab.io.notes import Note, notes_table
from pensionlab.io.parquet import load_table, write_table
from pensionlab.io.safe_text import printable
from pensionlab.settings.base import StrictModel

PUBLISHED = Path("raw/published")
Group = TypeVar("Group", bound=StrictModel)


class Job:
    def __init__(self, snakemake: Any) -> None:
        self.input, self.output, self.wildcards = snakemake.input, snakemake.output, snakemake.wildcards
        self.params = snakemake.params
        self._loaded: dict[str, pd.DataFrame] = {}

    def __contains__(self, name: str) -> bool:
        return bool(self.input.get(name))

    def __getitem__(self, name: str) -> pd.DataFrame:
        if name not in self._loaded:
            self._loaded[name] = load_table(self.input[name])
        return self._loaded[name]

    def settings(self, group: type[Group]) -> Group:
        """A group of settings. The rule must name it too, so that a change runs the job again."""
        return group(**{name: self.params[name] for name in group.model_fields})

    def tables(self) -> dict[str, pd.DataFrame]:
        """Every input that is one Parquet table, by name."""
        return {
            name: self[name]
            for name, path in self.input.items()
            if isinstance(path, str) and path.endswith(".parquet")
        }

    def file(self, name: str) -> Path | None:
        """An input that is a list of none or one."""
        return Path(self.input[name][0]) if name in self else None

    def write(self, notes: Iterable[Note] | None = None, **tables: pd.DataFrame) -> None:
        for name, table in tables.items():
            write_table(table, self.output[name], name)
        if notes is not None:
            write_table(notes_table(notes), self.output["notes"], "data_notes")


def run(main: Callable[[Job], None]) -> None:
    """Run a script. The cause of a failure goes to the terminal and the log; Snakemake removes the outputs."""
    snakemake = sys.modules["__main__"].snakemake
    log = Path(snakemake.log[0])
    log.write_text("", "utf-8")
    try:
        main(Job(snakemake))
    except Exception as error:
        if isinstance(error, InputError):
            report = f"Error: {printable(str(error))}\n"
        else:
            report = (
                f"{traceback.format_exc()}Error: rule {snakemake.rule} failed with {error!r}; see {log}.\n"
            )
        log.write_text(report, "utf-8")
        sys.exit(report)
