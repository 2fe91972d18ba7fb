# What people read: a page to look plans up in, and last of all the paper.
from pensionlab.settings.study import StudyName

PAGE = f"paper/{STUDY}.html"
PAPER = f"paper/{STUDY}.pdf"


rule plan_page:
    input:
        **tables("plans", "plan_inputs", "plan_tiers", "projections", "exhaustion", "stabilization", "risk"),
        **tables("valuation_plans", "valuation_inputs", "valuation_flows", "liabilities", "data_notes"),
        code=code("plan_page"),
    output:
        page=PAGE,
    log:
        log_of("plan_page"),
    resources:
        **SMALL_JOB,
    params:
        **settings(StudyName),
    script:
        "../../scripts/plan_page.py"


rule paper:
    input:
        **tables("plans", "calibration", "safe_rate", "projections", "exhaustion", "stabilization"),
        **tables("regressions", "robustness", "conclusions", "risk", "risk_contributions", "risk_breadth"),
        **tables("risk_assumptions", "valuation_plans", "liabilities", "shortcut_groups"),
        **tables("scorecard", "headlines", "data_notes"),
        **tables(
            "risk_weighted",
            "mortality_range",
            "regression_influence",
            "contribution_split",
            "payoff_schedules",
        ),
        **tables(*sorted(BUILT & {"state_totals", "bridge", "workforce_backtest"})),
        **tables(*sorted(BUILT & {"backtest", "imputation_cost", "history_totals"})),
        source="paper/source/paper.typ",
        layout="paper/source/layout.typ",
        indexes=EXHIBIT_INDEXES,
        exhibits=EXHIBIT_FILES,
        manifest=MANIFEST,
        code=code("paper"),
    output:
        paper=PAPER,
    log:
        log_of("paper"),
    resources:
        **SMALL_JOB,
    script:
        "../../scripts/paper.py"


TARGETS += [PAGE] if OWN else [PAGE, PAPER]
