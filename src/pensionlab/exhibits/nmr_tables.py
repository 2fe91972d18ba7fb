"""The tables of Novy-Marx and Rauh (2011)."""

from pensionlab.exhibits.style import Tables
from pensionlab.exhibits.table import COUNT, Column, Table, decimals


def wage_regressions(tables: Tables) -> Table:
    columns = {
        "horizon_years": Column("Length of period (years)", COUNT),
        "beta": Column("Slope", decimals(3), "Excess return"),
        "std_error": Column("Standard error", decimals(3), "Excess return"),
        "p_value": Column("p-value", decimals(3), "Excess return"),
        "n": Column("Periods", COUNT),
    }
    rows = tables["wage_regressions"][list(columns)].to_numpy().tolist()
    return Table(list(columns.values()), rows, "own", "Classical standard errors; two-sided p-values.")
