"""The sustainability sample: the study's own plans, then users' plans and extracted reports."""

from dataclasses import dataclass
from pathlib import Path
from typing import Literal

import pandas as pd

from pensionlab.errors import InputError
from pensionlab.io.notes import Note
from pensionlab.plans.authors import author_drafts, lend_details, stray_notes
from pensionlab.plans.complete import GROWTH, complete
from pensionlab.plans.draft import Draft, keep_usable
from pensionlab.plans.extracted import report_drafts
from pensionlab.plans.grids import Smoothing
from pensionlab.plans.own import add_own_tiers, own_drafts
from pensionlab.plans.panel import Panel
from pensionlab.plans.profiles import average_profile
from pensionlab.plans.stylised import stylised_drafts
from pensionlab.schema.plan import Profile
from pensionlab.sources.printed import read_averages


@dataclass(frozen=True, eq=False)
class Sources:
    """Where plans come from. A study has only some of these."""

    published: Path
    panel: Panel | None = None
    authors: Path | None = None
    workforce_growth: pd.DataFrame | None = None
    reports: tuple[pd.DataFrame, pd.DataFrame, pd.DataFrame] | None = None  # values, grids, status
    plans_file: Path | None = None
    tiers_file: Path | None = None


@dataclass(frozen=True)
class Options:
    sample: Literal["printed", "authors", "ppd"]
    new_tier_year: int
    withdrawal_smoothing: Smoothing
    default_risky_share: float
    fiscal_year: int | None = None
    need_matrices: bool = True  # of the authors' sample; PPD plans can always do without


@dataclass(frozen=True, eq=False)
class Sample:
    drafts: list[Draft]
    average: Profile  # of the plans whose `profile` is None
    notes: list[Note]


def build_sample(sources: Sources, options: Options) -> Sample:
    averages = read_averages(sources.published, "lenney_averages")
    shared = Draft("average", "Sample average", "printed", "")
    average = average_profile(sources.published, shared.record)
    shared.record(
        "disability rates", "imputed", "The paper prints none, so the average profile has no disability."
    )

    if options.sample == "printed":
        drafts, notes = stylised_drafts(sources.published, averages), list[Note]()
    else:
        drafts, notes = _real_drafts(sources, options, average)
    extra, extra_notes = extra_drafts(sources, average)
    for draft in extra:
        draft.values.update(pooled=False, in_sample=False)
    drafts += extra
    if sources.tiers_file:
        add_own_tiers(drafts, sources.tiers_file, averages, all_must_match=True)
    growth = (
        {}
        if sources.workforce_growth is None
        else sources.workforce_growth.set_index("state").to_dict("index")
    )

    def prepare(draft: Draft) -> None:
        if (state := draft.values.get("state")) in growth and GROWTH[0] not in draft:
            draft.take(growth[state], f"Projected for {state} from the Census")
        complete(draft, averages, options.new_tier_year)
        draft.impute(
            "risky_share", options.default_risky_share, "Not given; the setting default_risky_share is used."
        )
        draft.impute("actuarial_assets", draft["assets"], "Not given; market assets are used.")
        if draft.profile is None:
            reason = "Ages, service, relative pay and withdrawal rates are Lenney et al.'s sample averages."
            draft.origins["member_tables"] = ("imputed", reason)
            draft.record("member_tables", "imputed", reason)

    usable, plan_notes = keep_usable(drafts, prepare)
    if not any(draft["pooled"] for draft in usable):
        first = next(note.reason for note in plan_notes if note.action == "excluded")
        raise InputError(f"No plan of the study can be used. The first: {first}")
    return Sample(usable, average, [*shared.notes, *notes, *extra_notes, *plan_notes])


def extra_drafts(sources: Sources, average: Profile | None) -> tuple[list[Draft], list[Note]]:
    """Users' plans and extracted reports, which stay out of a study's totals and regressions."""
    drafts, notes = report_drafts(*sources.reports, average) if sources.reports else ([], [])
    if sources.plans_file:
        drafts = own_drafts(sources.plans_file, read_averages(sources.published, "lenney_averages")) + drafts
    return drafts, notes


def _real_drafts(sources: Sources, options: Options, average: Profile) -> tuple[list[Draft], list[Note]]:
    panel = sources.panel
    assert panel is not None
    authors, notes = [], []
    if sources.authors:
        smoothing, need = options.withdrawal_smoothing, options.sample == "authors" and options.need_matrices
        authors = author_drafts(sources.authors, panel.names, average, smoothing, need_matrices=need)
        notes = stray_notes(sources.authors)

    if options.sample == "authors":
        drafts, year = authors, int(authors[0]["fiscal_year"])
        for draft in drafts:
            if draft["fiscal_year"] != year:
                raise draft.refuse(
                    "fiscal_year", f"differs from the first plan's {year}, so they cannot be pooled"
                )
        for name in ("risky_share", "normal_cost_rate"):
            values, reported = panel.latest(name, year)
            for draft in drafts:
                if draft.plan_id in values:
                    draft.take({name: values[draft.plan_id]}, f"PPD, FY{reported[draft.plan_id]}")
    else:
        year = options.fiscal_year or panel.newest_year
        drafts = panel.drafts(year)
        by_id = {author.plan_id: author for author in authors}
        for draft in drafts:
            if draft.plan_id in by_id:
                lend_details(by_id[draft.plan_id], draft)

    prior = panel.prior_contribution_rates(year)
    for draft in drafts:
        draft.values.update(pooled=True, in_sample=True)
        draft.take({"contribution_rate_2007": prior.get(draft.plan_id)}, "PPD, FY2007")
        if prior and draft.plan_id not in prior:
            reason = (
                "The PPD has no FY2007 rate, so regressions omit the plan and 2007 scenarios keep its rate."
            )
            draft.record("contribution_rate_2007", "excluded", reason)
    return drafts, notes
