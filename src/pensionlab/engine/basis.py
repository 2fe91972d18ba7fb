"""The assumptions under which the engine runs. The papers differ in these and in nothing else."""

from dataclasses import dataclass

from pensionlab.engine.mortality import Mortality
from pensionlab.schema.axes import Array


@dataclass(frozen=True, eq=False)
class Basis:
    mortality: Mortality | None  # None: nobody dies before the last age
    wage_growth: float = 0.0
    # Pay along a career [working age, service], before wage growth. None: the plan's pay relativities.
    pay_scale: Array | None = None
    # Chance of retiring at the normal age, and in each year after it.
    normal_retirement_rate: float = 1.0
    late_retirement_rate: float = 0.2
    cola_before_payment: bool = True
    death_benefit: bool = True
    refund_interest: float = 0.0
    max_replacement: float = float("inf")  # cap on the pension as a share of final pay
    # [working age, service] shares of the inactive members. None: the plan's steady state.
    inactive_share: Array | None = None
