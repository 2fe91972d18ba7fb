"""The 40 plans of Lenney et al., from the authors' own files."""

from collections.abc import Mapping
from pathlib import Path

from pensionlab.io.notes import Note
from pensionlab.plans.complete import DEMOGRAPHY, NEW_RULES, RULES
from pensionlab.plans.draft import Draft
from pensionlab.plans.grids import Smoothing
from pensionlab.plans.profiles import own_profile
from pensionlab.schema.plan import Profile
from pensionlab.sources import brookings


def author_drafts(
    folder: Path,
    names: Mapping[str, str],
    average: Profile,
    smoothing: Smoothing,
    *,
    need_matrices: bool = True,
) -> list[Draft]:
    """`names` gives the PPD's name for each plan id."""
    drafts = []
    for line, row in brookings.read_plans(folder).iterrows():
        values = row.to_dict()
        plan_id, matrices = values.pop("plan_id"), values.pop("folder")
        where = f"{folder / brookings.PLAN_FILE}, line {line} ({matrices})"
        draft = Draft(plan_id, names.get(plan_id, matrices), "authors", where, headings=brookings.COLUMN_OF)
        if plan_id not in names:
            draft.record(
                "plan_name", "imputed", "The PPD has no plan with this id; the authors' code is used."
            )
        draft.take(values, f"Lenney et al.'s {brookings.PLAN_FILE}")
        if need_matrices or (folder / "matrices" / matrices).is_dir():
            files = brookings.read_matrices(folder / "matrices" / matrices)
            draft.profile = own_profile(files, average, smoothing, draft.record)
            draft.origins["member_tables"] = ("own", f"Lenney et al.'s matrices, FY{draft['fiscal_year']}")
        drafts.append(draft)
    return drafts


def lend_details(author: Draft, draft: Draft) -> None:
    """Give a PPD plan the benefit rules and member tables that the authors collected for it."""
    lent = (*RULES, *NEW_RULES, *DEMOGRAPHY, "early_reduction", "wage_growth")
    detail = f"Lenney et al.'s {brookings.PLAN_FILE}, FY{author['fiscal_year']}"
    draft.take({name: author[name] for name in lent if name not in draft}, detail)
    if author.profile is not None:
        draft.profile = author.profile
        draft.origins["member_tables"] = author.origins["member_tables"]
        draft.notes += author.notes


def stray_notes(folder: Path) -> list[Note]:
    listed = set(brookings.read_plans(folder)["folder"])
    strays = [
        path.name
        for path in sorted((folder / "matrices").iterdir())
        if path.is_dir() and path.name not in listed
    ]
    reason = f"The folder has no row in {brookings.PLAN_FILE}."
    return [Note(name, name, "matrices", "excluded", reason) for name in strays]
