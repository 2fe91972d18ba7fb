"""Society of Actuaries mortality tables, by age and calendar year."""

from dataclasses import dataclass
from functools import cache
from typing import Literal

import numpy as np
from pymort import MortXML

from pensionlab.schema.axes import AGES, Array

TableName = Literal["RP-2000", "RP-2014", "Pub-2010"]
EMPLOYEE, ANNUITANT, DISABLED = range(3)

# For men, then women: the (SOA id, sub-table) of employees, healthy annuitants and disabled annuitants.
_TABLES = {
    "RP-2000": [[(987, 0)] * 3, [(991, 0)] * 3],
    "RP-2014": [[(3123, 0), (3123, 1), (3123, 2)], [(3124, 0), (3124, 1), (3124, 2)]],
    "Pub-2010": [[(3398, 0), (3400, 0), (3402, 0)], [(3397, 0), (3399, 0), (3401, 0)]],  # general employees
}
_TABLE_YEAR = {"RP-2000": 2000, "RP-2014": 2014, "Pub-2010": 2010}
_MP_2016 = (3386, 3385)
_YEARS = np.arange(1951, 2500)


@dataclass(frozen=True)
class Mortality:
    """A base table, improved by scale MP-2016 up to the year `improvement_ends` (None: not improved)."""

    table: TableName
    improvement_ends: int | None = None

    def death_rates(self, years: np.ndarray) -> Array:
        """Yearly death rates [sex, status, age, cohort] in the calendar `years` [age, cohort]."""
        ages = np.arange(len(years))[:, None]
        improvement = _improvement(self)[:, ages, np.clip(years - _YEARS[0], 0, len(_YEARS) - 1)]
        rates = np.minimum(_base_rates(self.table)[:, :, ages] * improvement[:, None], 1.0)
        return np.ascontiguousarray(rates)


@cache
def _base_rates(table: TableName) -> Array:
    """[sex, status, age]. Employee and annuitant tables each stand in where the other has no rate."""

    def column(soa_id: int, part: int) -> Array:
        return MortXML.from_id(soa_id).Tables[part].Values["vals"].reindex(AGES).to_numpy()

    rates = np.array([[column(*source) for source in sex] for sex in _TABLES[table]])
    for status, other in ((EMPLOYEE, ANNUITANT), (ANNUITANT, EMPLOYEE)):
        rates[:, status] = np.where(np.isnan(rates[:, status]), rates[:, other], rates[:, status])
    rates[..., -1] = 1.0
    return rates


@cache
def _scale() -> Array:
    """MP-2016 [sex, age, year]; its last year's rates continue."""
    scales = [MortXML.from_id(soa_id).Tables[0].Values["vals"].unstack() for soa_id in _MP_2016]
    return np.array([scale.reindex(index=AGES, columns=_YEARS).ffill(axis=1) for scale in scales])


@cache
def _improvement(mortality: Mortality) -> Array:
    """Each year's death rate as a multiple of the base table's [sex, age, year]."""
    if mortality.improvement_ends is None:
        return np.ones((2, len(AGES), len(_YEARS)))
    level = np.cumprod(1 - _scale() * (mortality.improvement_ends >= _YEARS), axis=2)
    return level / level[..., [_TABLE_YEAR[mortality.table] - _YEARS[0]]]
