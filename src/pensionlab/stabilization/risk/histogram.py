"""Distributions in fixed memory. Counts and extremes combine exactly, in any order, unlike sums of floats."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from pensionlab.schema.plan import Array

# A bin is read off the leading bits of |value| + _UNIT: a logarithmic scale, at the cost of a shift.
_UNIT, _OCTAVES, _FINENESS_BITS = 0.125, 20, 6
_SIDE = _OCTAVES << _FINENESS_BITS
_SHIFT = 52 - _FINENESS_BITS
_FIRST = int(np.float64(_UNIT).view(np.int64)) >> _SHIFT
_INNER = ((_FIRST + np.arange(1, _SIDE)) << _SHIFT).view(np.float64) - _UNIT
_EDGES = np.r_[-np.inf, -_INNER[::-1], 0.0, _INNER, np.inf]
_ONE = np.int32(1)  # of the counts' own type, or `add.at` takes a far slower route


@dataclass(frozen=True, eq=False)
class Histograms:
    """One for each [date, plan], of values in units of payroll. A bin is at most (|value| + 1/8) / 64 wide.

    The outermost bins take everything beyond about ±130,000; a closed plan can hold thousands of payrolls.
    """

    counts: np.ndarray
    least: Array
    most: Array

    @classmethod
    def empty(cls, dates: int, plans: int) -> Self:
        shape = (dates, plans)
        return cls(np.zeros((*shape, 2 * _SIDE), np.int32), np.full(shape, np.inf), np.full(shape, -np.inf))

    def of(self, plans: slice) -> Self:
        return type(self)(self.counts[:, plans], self.least[:, plans], self.most[:, plans])

    def record(self, date: int, plans: slice, values: Array, times: int = 1) -> None:
        """Count each of `values` [plan, path] so many `times`."""
        least, most, counts = self.least[date, plans], self.most[date, plans], self.counts[date, plans]
        np.minimum(least, values.min(axis=1), out=least)
        np.maximum(most, values.max(axis=1), out=most)
        if not np.isfinite(most - least).all():
            raise FloatingPointError("a simulated value is not finite")
        size = np.abs(values)
        size += _UNIT
        bins = size.view(np.int64)
        bins >>= _SHIFT
        bins -= _FIRST
        np.minimum(bins, _SIDE - 1, out=bins)
        bins ^= values.view(np.int64) >> 63  # k becomes -k - 1 where the value is negative
        bins += np.arange(_SIDE, counts.size, 2 * _SIDE)[:, None]
        np.add.at(counts.reshape(-1), bins.reshape(-1), _ONE * times)

    def quantiles(self, shares: Array) -> tuple[Array, Array]:
        """Quantiles [share, date, plan], and their standard errors from the neighbouring order statistics."""
        below = np.cumsum(self.counts, axis=-1, dtype=np.int32)
        paths = below.flat[-1]
        spread = np.sqrt(shares * (1 - shares) / paths)
        low, middle, high = (
            np.array([self._at_rank(below, rank) for rank in np.clip(paths * nearby, 0.5, paths)])
            for nearby in (shares - spread, shares, shares + spread)
        )
        return middle, (high - low) / 2

    def _at_rank(self, below: np.ndarray, rank: float) -> Array:
        found = (below >= int(np.ceil(rank))).argmax(axis=-1)
        through, inside = (
            np.take_along_axis(of, found[..., None], -1)[..., 0] for of in (below, self.counts)
        )
        # Narrowing a bin to the extremes makes the answer exact when all paths agree.
        left, right = (np.clip(_EDGES[edge], self.least, self.most) for edge in (found, found + 1))
        return right - (right - left) * (through - rank) / inside
