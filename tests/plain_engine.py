"""The engine again, member by member in plain loops, straight from Lenney et al.'s Appendix A.

It shares only the input types and the mortality tables with the fast engine.
"""

from collections import defaultdict
from functools import cache

import numpy as np
from scipy.optimize import brentq

EMPLOYEE, HEALTHY, DISABLED = 0, 1, 2


class PlainEngine:
    def __init__(self, plan, basis):
        self.plan, self.basis = plan, basis
        self.first_year = plan.fiscal_year - 60
        years = np.tile(np.arange(self.first_year, plan.fiscal_year + 330), (101, 1))
        self.rates = basis.mortality.death_rates(years).tolist()
        self.stream = cache(self.stream)

    def dies(self, sex, status, age, time):
        return (
            1.0
            if age >= 120
            else self.rates[sex][status][age - 20][self.plan.fiscal_year + time - self.first_year]
        )

    def tier_for(self, hire_year):
        return [tier for tier in self.plan.tiers if tier.hired_from <= hire_year][-1]

    def stream(self, form, tier, sex, age, time, married):
        """(year, dollars, people) for one dollar of benefit awarded at this age and time (A24-A25)."""
        if form == "refund":
            return [(time + 1, 1.0, 0.0)]
        if form == "deferred":
            alive, grown = 1.0, 1.0
            while age < tier.claim_age:
                alive *= 1 - self.dies(sex, HEALTHY, age, time)
                grown *= 1 + tier.cola * self.basis.cola_before_payment
                age, time = age + 1, time + 1
            later = self.stream("pension", tier, sex, age, time, married)
            return [(year, alive * grown * dollars, alive * people) for year, dollars, people in later]
        if form == "survivor":
            sex, married = 1 - sex, 0.0
        member, spouse, amount, flows = 1.0, 1.0, 1.0, []
        while age <= 120:
            member *= 1 - self.dies(sex, DISABLED if form == "disability" else HEALTHY, age, time)
            spouse *= 1 - self.dies(1 - sex, HEALTHY, age, time)
            amount *= 1 + tier.cola
            widowed, share = married * spouse * (1 - member), self.plan.survivor_share
            age, time = age + 1, time + 1
            flows.append((time, amount * (member + share * widowed), member + widowed * (share > 0)))
        return flows

    def career(self, tier, sex, age, service, time, pay_now):
        """For each date from now: (time, age, service, share still working, pay, exits)."""
        plan, basis, profile = self.plan, self.basis, self.plan.profile
        scale = profile.relative_pay if basis.pay_scale is None else basis.pay_scale
        entry, start = age - service, age

        def pay_at(then):
            ratio = scale[then - 20, then - entry] / scale[start - 20, start - entry]
            return pay_now * ratio * (1 + basis.wage_growth) ** (then - start)

        working, steps = 1.0, []
        while working > 0 and age <= 75:
            cell = (sex, age - 20, service)
            die = working * self.dies(sex, EMPLOYEE, age, 0)
            if age == 75:
                rate = 1.0
            elif age == tier.normal_age:
                rate = basis.normal_retirement_rate
            else:
                rate = basis.late_retirement_rate if age > tier.normal_age else 0.0
            retire = (working - die) * rate
            disable = (working - die - retire) * profile.disability[cell]
            leave = (working - die - retire - disable) * profile.withdrawal[cell]
            keep = retire + leave * (1 - profile.refund[cell]) if service >= tier.vesting_years else 0.0

            history = [pay_at(then) for then in range(entry, age + 1)]
            last = history[-tier.averaging_years :]
            share = min(tier.multiplier * service, basis.max_replacement)
            full_share = min(
                tier.multiplier * (service + max(tier.normal_age - age, 0)), basis.max_replacement
            )
            pension = share * sum(last) / len(last) * self.reduction(tier, age)
            balance = sum(
                pay * (1 + basis.refund_interest) ** ago for ago, pay in enumerate(reversed(history))
            )
            exits = [
                ("pension" if age >= tier.claim_age else "deferred", keep, pension),
                ("refund", retire + leave - keep, plan.employee_rate * balance),
                ("disability", disable, full_share * history[-1]),
                ("survivor", die * plan.married_share * basis.death_benefit, share * history[-1]),
            ]
            steps.append((time, age, service, working, history[-1], exits))
            working = (working - die - retire - disable - leave) if rate < 1 else 0.0
            age, service, time = age + 1, service + 1, time + 1
        return steps

    @staticmethod
    def reduction(tier, age):
        return max(1 - tier.early_reduction * max(tier.normal_age - max(age, tier.claim_age), 0), 0)

    def flows(self, tier, sex, steps):
        """(time of exit, year paid, dollars, people)."""
        for time, age, _, _, _, exits in steps:
            for form, chance, amount in exits:
                if chance:
                    for year, dollars, people in self.stream(
                        form, tier, sex, age, time, self.plan.married_share
                    ):
                        yield time, year, chance * amount * dollars, chance * people

    def value(self, tier, sex, steps, rate, at):
        return sum(
            dollars / (1 + rate) ** (year - at)
            for _, year, dollars, _ in self.flows(tier, sex, steps)
            if year > at
        )

    def liability(self, tier, sex, steps, rate, at):
        """What is owed at time `at` to a group first seen at `steps[0]`, including those who have left it."""
        everything = self.value(tier, sex, steps, rate, at)
        ahead = [step for step in steps if step[0] >= at]
        if not ahead:
            return everything
        time, age, service, _, pay, _ = steps[0]
        if self.plan.cost_method == "PUC":  # A23
            earned = min(ahead[0][2] / max(tier.normal_age - (age - service), 1), 1)
            return everything - (1 - earned) * self.value(tier, sex, ahead, rate, at)

        def salaries(part, when):  # A26
            return sum(working * pay / (1 + rate) ** (time - when) for time, _, _, working, pay, _ in part)

        whole = self.career(tier, sex, age - service, 0, time - service, pay)
        cost_rate = self.value(tier, sex, whole, rate, time - service) / salaries(
            whole, time - service
        )  # A18
        return everything - cost_rate * salaries(ahead, at)

    def sexes(self):
        return enumerate((self.plan.male_share, 1 - self.plan.male_share))

    def pay(self, age, service):
        return self.plan.payroll / self.plan.actives * self.plan.profile.relative_pay[age - 20, service]

    def current_groups(self):
        for row, service in np.argwhere(self.plan.profile.active_share > 0).tolist():
            tier = self.tier_for(self.plan.fiscal_year - service)
            for sex, share in self.sexes():
                count = self.plan.actives * share * self.plan.profile.active_share[row, service]
                yield (
                    count,
                    tier,
                    sex,
                    self.career(tier, sex, row + 20, service, 0, self.pay(row + 20, service)),
                )

    def hiring_ages(self):
        recent = self.plan.profile.active_share[:, :5].sum(axis=1)
        return [(row + 20, share / recent.sum()) for row, share in enumerate(recent) if share > 0]

    def former_flows(self):
        """{year: (dollars, people)} for inactive members (C1-C2, A15), and for beneficiaries (A17)."""
        plan = self.plan
        served = defaultdict(float)
        for row, service in np.argwhere(plan.profile.active_share > 0).tolist():
            served[self.tier_for(plan.fiscal_year - service)] += (
                service * plan.profile.active_share[row, service]
            )
        tier = max(served, key=served.get)
        waiting = defaultdict(float)
        for entry, hired in self.hiring_ages():
            for sex, share in self.sexes():
                for _, age, service, _, _, exits in self.career(tier, sex, entry, 0, 0, 1.0):
                    for now in range(age + 1, tier.claim_age + 1):
                        waiting[now, service] += hired * share * exits[0][1]
        inactives, retirees = defaultdict(lambda: np.zeros(2)), defaultdict(lambda: np.zeros(2))
        total = sum(waiting.values())
        for sex, share in self.sexes():
            for (age, service), weight in waiting.items():
                count = plan.inactives * share * weight / total if total else 0.0
                pension = min(tier.multiplier * service, self.basis.max_replacement) * self.pay(age, service)
                for year, dollars, people in self.stream("deferred", tier, sex, age, 0, plan.married_share):
                    inactives[year] += count * pension * self.reduction(tier, age) * dollars, count * people
            for row in np.flatnonzero(plan.profile.retiree_share).tolist():
                weight = share * plan.profile.retiree_share[row]
                for year, dollars, people in self.stream(
                    "pension", tier, sex, row + 20, 0, plan.married_share
                ):
                    benefits = plan.benefits * plan.profile.relative_benefit[row]
                    retirees[year] += weight * benefits * dollars, weight * plan.beneficiaries * people
        return inactives, retirees

    def calibrate(self):
        """vc1, vc2, vc3 (A27-A29) and vc1 for new hires. The basis must have the plan's own wage growth."""
        plan, rate = self.plan, self.plan.discount_rate
        active = sum(count * self.liability(*group, rate, 0) for count, *group in self.current_groups())
        inactives, retirees = self.former_flows()

        def value(flows, drift=1.0):
            return sum(paid[0] * (drift / (1 + rate)) ** year for year, paid in flows.items())

        vc1 = (plan.liability - plan.retiree_liability - plan.inactive_liability) / active
        return (
            vc1,
            plan.inactive_liability / value(inactives) if plan.inactive_liability else 0.0,
            brentq(lambda drift: value(retirees, drift) / plan.retiree_liability - 1, 0.8, 1.2, xtol=1e-14),
            vc1,
        )

    def project(self, factors, rate, years, liability_years):
        """Yearly totals, and the liability in `liability_years` as the present value of what remains."""
        plan = self.plan
        totals = {name: np.zeros(years + 200) for name in ("benefits", "beneficiaries", "actives", "payroll")}
        liability = dict.fromkeys(liability_years, 0.0)

        def add(factor, count, tier, sex, steps):
            for time, _, _, working, pay, _ in steps:
                totals["actives"][time] += count * working
                totals["payroll"][time] += count * working * pay
            for _, year, dollars, people in self.flows(tier, sex, steps):
                totals["benefits"][year] += factor * count * dollars
                totals["beneficiaries"][year] += count * people
            for at in liability:
                if steps[0][0] <= at:
                    liability[at] += factor * count * self.liability(tier, sex, steps, rate, at)

        for group in self.current_groups():
            add(factors.active, *group)
        target = plan.actives
        growth = (plan.growth_1_20, plan.growth_21_30, plan.growth_31_40, plan.growth_after)
        for time in range(1, 0 if plan.closed else years + 1):
            target *= 1 + growth[(time > 20) + (time > 30) + (time > 40)]
            hires, tier = max(target - totals["actives"][time], 0), self.tier_for(plan.fiscal_year + time)
            for age, hired in self.hiring_ages():
                pay = self.pay(age, 0) * (1 + self.basis.wage_growth) ** time
                for sex, share in self.sexes():
                    add(
                        factors.new_hire,
                        hires * hired * share,
                        tier,
                        sex,
                        self.career(tier, sex, age, 0, time, pay),
                    )
        inactives, retirees = self.former_flows()
        for flows, scale, drift in ((inactives, factors.inactive, 1.0), (retirees, 1.0, factors.beneficiary)):
            for year, (dollars, people) in flows.items():
                paid = dollars * scale * drift**year
                totals["benefits"][year] += paid
                totals["beneficiaries"][year] += people
                for at in liability:
                    liability[at] += paid / (1 + rate) ** (year - at) * (year > at)
        return {name: values[: years + 1] for name, values in totals.items()}, liability
