"""The catalog of figures and tables. The Snakefile reads it, so it imports nothing slow.

To add an exhibit:

1. Write a function in a module of this package. It takes the study's tables by name, and returns a
   `chart.Chart` (drawn on `chart.new_figure()`, in the colours of `style`) or a `table.Table`. Give either
   `samples.inputs_of` the plans that it shows, and print plans' names through `samples.named`. If the
   data hold nothing to show, raise `NothingToShow` with the reason.
2. List it in a file of `areas/`. Each file is one job, and a new file needs no new rule:

       category: Sustainability                             # its heading in `snakemake --report`
       exhibits:
         lenney_figure_09:                                  # the name of its files in figures/<study>/
           kind: figure                                     # or `table`
           paper: lenney                                    # a key of PAPERS; ours have no paper or label
           label: Figure 9
           title: Pension debt when it is stabilized
           caption: What it shows, with no result typed in.
           function: lenney.paths.by_delay
           arguments: {exercise: long_run, column: debt}    # passed after the tables, if it takes any
           tables: [projections, pooled_paths]              # a study that lacks one leaves the exhibit out
           optional: [national]                             # passed too, if the study builds them
           if_empty: Why one of `tables` may have no rows.
       not_reproduced:
         - {paper: lenney, label: Figure 1, reason: Why not.}

A figure is written as PDF and PNG, and a table as CSV and LaTeX too. `files` describes each job's index.
"""

from collections.abc import Collection, Mapping, Sequence
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

import yaml

FOLDER = Path(__file__).parent
PAPERS = {
    "lenney": "Lenney et al. (2021)",
    "novy_marx_rauh": "Novy-Marx and Rauh (2011)",
    "gold_latter": "Gold and Latter (2009)",
    "norcross": "Norcross (2010)",
}
SUFFIXES = {"figure": ("pdf", "png"), "table": ("pdf", "png", "csv", "tex")}


class NothingToShow(Exception):
    """This study has no data for an exhibit. The message is printed in its place."""


class Exhibit(NamedTuple):
    name: str
    kind: str
    title: str
    caption: str
    function: str
    tables: Sequence[str]
    arguments: Mapping[str, Any] = {}
    optional: Sequence[str] = ()
    paper: str | None = None
    label: str | None = None
    if_empty: str | None = None

    @property
    def source(self) -> str:
        """The published exhibit that this one follows; empty if it is ours."""
        return f"{PAPERS[self.paper]}, {self.label}" if self.paper else ""

    @property
    def module_file(self) -> Path:
        return FOLDER.joinpath(*self.function.split(".")[:-1]).with_suffix(".py")

    @property
    def files(self) -> list[str]:
        return [f"{self.name}.{suffix}" for suffix in SUFFIXES[self.kind]]

    @property
    def caption_file(self) -> str:
        return f"captions/{self.name}.rst"


class Omission(NamedTuple):
    paper: str
    label: str
    reason: str


class Area(NamedTuple):
    name: str
    path: Path
    category: str
    exhibits: list[Exhibit]
    not_reproduced: list[Omission]

    @property
    def index_file(self) -> str:
        return f"index/{self.name}.json"

    def possible(self, built: Collection[str]) -> list[Exhibit]:
        """The exhibits that can be made from the tables named."""
        return [exhibit for exhibit in self.exhibits if all(table in built for table in exhibit.tables)]


def read_area(path: Path) -> Area:
    spec = yaml.load(path.read_text("utf-8"), getattr(yaml, "CSafeLoader", yaml.SafeLoader))
    exhibits = [Exhibit(name, **entry) for name, entry in spec["exhibits"].items()]
    omissions = [Omission(**entry) for entry in spec.get("not_reproduced", [])]
    return Area(path.stem, path, spec["category"], exhibits, omissions)


@cache
def areas() -> dict[str, Area]:
    return {path.stem: read_area(path) for path in sorted((FOLDER / "areas").glob("*.yaml"))}
