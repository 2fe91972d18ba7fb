"""What is kept of the simulated paths, and the files in which blocks hand it on."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Self
from zipfile import ZipFile

import numpy as np

from pensionlab.io.files import replacing
from pensionlab.stabilization.risk.funds import HORIZONS, YEARS
from pensionlab.stabilization.risk.histogram import Histograms

EVENTS = ("exhaustion", "low_funding", "high_contribution", "sharp_rise")
_COMBINE = {"least": np.minimum, "most": np.maximum}


@dataclass(frozen=True, eq=False)
class Tally:
    """One return model under one policy. Its size does not depend on the number of paths."""

    events: np.ndarray  # paths on which each has happened: [event, horizon, plan]
    exhausted_members: np.ndarray  # paths on which so many pooled plans have run out: [horizon, number]
    assets: Histograms  # [horizon, plan]
    rates: Histograms  # [horizon, plan]
    least_rates: Histograms  # [horizon, plan]; they do not depend on the policy, and only `current` has them
    pool: Histograms  # the pooled plan's assets and rate: [year, 2]

    @classmethod
    def empty(cls, plans: int, members: int, with_least_rates: bool) -> Self:
        horizons = len(HORIZONS)
        return cls(
            np.zeros((len(EVENTS), horizons, plans), np.int64),
            np.zeros((horizons, members + 1), np.int64),
            Histograms.empty(horizons, plans),
            Histograms.empty(horizons, plans),
            Histograms.empty(horizons, plans if with_least_rates else 0),
            Histograms.empty(YEARS, 2),
        )

    @property
    def paths(self) -> int:
        return int(self.exhausted_members[0].sum())

    def arrays(self) -> Iterator[tuple[str, np.ndarray]]:
        for name, part in vars(self).items():
            if isinstance(part, Histograms):
                yield from ((f"{name}.{detail}", array) for detail, array in vars(part).items())
            else:
                yield name, part

    def absorb(self, name: str, path: Path | str) -> None:
        """Add the tally that a block's file holds under `name`."""
        with np.load(path) as block:
            for part, array in self.arrays():
                cells, values = block[f"{name}/{part}/cells"], block[f"{name}/{part}/values"]
                whole = array.reshape(-1)
                whole[cells] = _COMBINE.get(part.rpartition(".")[2], np.add)(whole[cells], values)


def save_block(tallies: Iterable[tuple[str, Tally]], path: Path | str) -> None:
    """Write each tally as it comes, so that only one is in memory. Counts of zero, the most, are left out."""
    with replacing(path) as scratch, ZipFile(scratch, "w") as block:
        for name, tally in tallies:
            for part, array in tally.arrays():
                is_count = array.dtype.kind == "i"
                cells = np.flatnonzero(array != 0) if is_count else np.arange(array.size)
                for detail, kept in (("cells", cells.astype(np.int32)), ("values", array.reshape(-1)[cells])):
                    with block.open(f"{name}/{part}/{detail}.npy", "w", force_zip64=True) as file:
                        np.save(file, kept)
