"""The text with which a run ends."""

from collections.abc import Iterator

from pensionlab.exhibits.samples import Tables
from pensionlab.io.safe_text import printable
from pensionlab.publish.headlines import shown

_LISTED = 12


def summary_text(study: str, tables: Tables) -> str:
    valued, pooled = tables["valuation_plans"].iloc[0], tables["plans"].query("pooled").iloc[0]
    titles = {
        "valuation": f"Market value at {valued['valuation_date']:%Y-%m-%d}",
        "sustainability": f"Sustainability of the pooled plan, acting at the end of FY{pooled['start_year']}",
        "scorecard": "Against the published numbers",
    }
    lines = ["", f"pensionlab, study {study}"]
    for (section, inputs), rows in tables["headlines"].groupby(["section", "inputs"], sort=False):
        lines += ["", f"{titles[section]} (inputs: {inputs})"]
        lines += [f"  {row.label:<74}{shown(row.value, row.unit):>24}" for row in rows.itertuples()]
    lines += ["", tables["safe_rate"]["note"].item(), *_data_lines(tables), ""]
    places = {
        "Paper": f"paper/{study}.pdf",
        "Plans": f"paper/{study}.html",
        "Figures": f"figures/{study}/",
        "Tables": f"processed/{study}/",
    }
    if len(tables["report_status"]):
        places["Reports"] = f"processed/{study}/review/"
    lines += [f"{name:<9}{path}" for name, path in places.items()]
    return "".join(f"{printable(line)}\n" for line in [*lines, ""])


def _data_lines(tables: Tables) -> Iterator[str]:
    notes = tables["data_notes"]
    counts = ", ".join(
        f"{count:,} {action}" for action, count in notes["action"].value_counts().sort_index().items()
    )
    yield f"data_notes.parquet lists every change to the inputs: {counts}."
    for report in tables["report_status"].query("status == 'failed'").itertuples():
        yield f"Report not read: {report.message}"
    valued, projected = set(tables["valuation_plans"]["plan_id"]), set(tables["calibration"]["plan_id"])
    excluded = notes[(notes["action"] == "excluded") & ~notes["plan_id"].isin(valued & projected)]
    reports = excluded[excluded["plan_id"].str.startswith("report:") & (excluded["field"] != "report")]
    for note in reports.drop_duplicates("plan_id").head(_LISTED).itertuples():
        yield f"Report left out: {note.reason}"
    if (more := reports["plan_id"].nunique() - _LISTED) > 0:
        yield f"{more} more reports are left out; see data_notes.parquet."
    for note in notes[notes["plan_id"] == "treasury"].itertuples():
        yield note.reason
