"""The assumptions under which the engine runs. The bases differ in these and in nothing else.

The defaults are those of Lenney et al. (2021).
"""

from dataclasses import dataclass

from pensionlab.engine.mortality import Mortality
from pensionlab.schema.axes import Array


@dataclass(frozen=True, eq=False)
class Basis:
    mortality: Mortality | None  # None: nobody dies before the last age
    wage_growth: float = 0.0
    # Pay along a career [working age, service], before wage growth. None: the plan's pay relativities.
    pay_scale: Array | None = None
    # For a tier with no rates of its own: the chance of retiring when a full pension is first due, and after.
    normal_retirement_rate: float = 1.0
    late_retirement_rate: float = 0.2
    withdrawal_when_eligible: bool = True  # whether members who could retire may also withdraw
    cola_before_payment: bool = True
    death_benefit: bool = True
    refund_interest: float = 0.0
    max_replacement: float = float("inf")  # cap on the pension as a share of final pay
    # [working age, service] shares of the inactive members. None: the plan's steady state.
    inactive_share: Array | None = None
    # Whether inactive members' pensions rest on their pay when they left, and not on today's pay at their age.
    leavers_pay_is_frozen: bool = False
    # Beneficiaries are in the tier of members hired this many years ago. None: the one with most service.
    beneficiaries_hired: int | None = None
    # Whether accrual is as actuaries compute it, and not by the papers' simpler formulas.
    actuaries_accrual: bool = False
    payment_time: float = 1.0  # when in each year a projection pays benefits: 0.5 is its middle
