"""A built study's tables."""

from collections.abc import Iterator, Mapping
from difflib import get_close_matches
from pathlib import Path
from typing import Any

import pandas as pd

from pensionlab.checks.provenance.manifest import read_manifest
from pensionlab.errors import InputError
from pensionlab.io.parquet import load_table


class Results(Mapping[str, pd.DataFrame]):
    """The Parquet tables in a folder, by name. Each is read when it is asked for."""

    def __init__(self, folder: Path | str) -> None:
        self._folder = Path(folder)
        self._names = sorted(path.stem for path in self._folder.glob("[!.]*.parquet"))
        if not self._names:
            raise InputError(
                f"{self._folder} holds no results. Build the study first, with `pensionlab run`."
            )

    def __getitem__(self, name: str) -> pd.DataFrame:
        if name not in self._names:
            nearest = get_close_matches(name, self._names, n=1, cutoff=0)
            raise KeyError(f"{self._folder} has no table {name!r}. The nearest is {nearest[0]!r}.")
        return load_table(self._folder / f"{name}.parquet")

    def __contains__(self, name: object) -> bool:
        return name in self._names

    def __iter__(self) -> Iterator[str]:
        return iter(self._names)

    def __len__(self) -> int:
        return len(self._names)

    def __repr__(self) -> str:
        return f"Results({str(self._folder)!r}: {', '.join(self._names)})"

    @property
    def manifest(self) -> dict[str, Any]:
        """The build's settings, seed, input hashes, package versions and commit."""
        return read_manifest(self._folder)


def load_results(study: str = "printed", project: Path | str = ".") -> Results:
    """The tables of a study that was built in the folder `project`."""
    return Results(Path(project) / "processed" / study)
