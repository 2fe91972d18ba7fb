# The headline results and the record of the build, which the exhibits and the paper read.
from pensionlab.settings.study import StudyName

SUMMARIZED = (
    *("plans", "calibration", "safe_rate", "exhaustion", "stabilization", "risk", "conclusions"),
    *("valuation_plans", "liabilities", "durations", "scorecard", "data_notes", "report_status"),
)
MANIFEST = f"{PROCESSED}/manifest.json"


def raw_inputs():
    """Every file that the study reads and does not make."""
    printed = sorted(map(str, Path("raw/published").rglob("*.csv")))
    own = [path for report in REPORTS for path in files_of(report) if path != SPECIMEN]
    own += [path for name in ("plans_file", "tiers_file", "par_curves_file") for path in user_file(name)]
    specimen = ["raw/specimen/specimen.typ"] * SETTINGS.specimen
    return printed + specimen + own + PPD + TREASURY + FRED + CENSUS + GDP + AUTHORS + MATRICES


def built_tables():
    """Every table that the rules so far make for this study."""
    outputs = (str(path) for each in workflow.rules for path in each.output)
    return [path for path in outputs if path.endswith(".parquet") and Path(path).parent == Path(PROCESSED)]


rule summary:
    input:
        **tables(*SUMMARIZED),
        code=code("summary"),
    output:
        **tables("headlines"),
        summary=SUMMARY,
    log:
        log_of("summary"),
    resources:
        **SMALL_JOB,
    params:
        **settings(StudyName),
    script:
        "../../scripts/summary.py"


rule manifest:
    input:
        raw=without_braces(raw_inputs()),
        built=sorted(built_tables()),
        code=code("manifest"),
    output:
        manifest=MANIFEST,
    log:
        log_of("manifest"),
    resources:
        **SMALL_JOB,
    params:
        settings=SETTINGS.model_dump(mode="json"),
        stamps=lambda wildcards: stamps(raw_inputs()),
    script:
        "../../scripts/manifest.py"


TARGETS.append(MANIFEST)
