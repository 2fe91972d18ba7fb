# Gold and Latter (2009) and Norcross (2010), and how far their shortcuts are from the cash flows.

# What the scorecard compares with the two papers.
SHORTCUT_TABLES = (
    "gold_latter_careers",
    "gold_latter_plans",
    "gold_latter_market",
    "gold_latter_examples",
    "norcross_example",
)
TYPICAL_INPUTS = NMR_INPUTS + published("gold_latter_assumptions")


rule worked_examples:
    input:
        **tables("zero_curves"),
        printed=TYPICAL_INPUTS + published("gold_latter_plans", "norcross"),
        code=code("worked_examples"),
    output:
        **tables(*SHORTCUT_TABLES, "gold_latter_curves"),
    log:
        log_of("worked_examples"),
    resources:
        **SMALL_JOB,
    script:
        "../../scripts/worked_examples.py"


rule compare_shortcuts:
    input:
        **tables("valuation_plans", "valuation_flows", "zero_curves"),
        printed=TYPICAL_INPUTS,
        code=code("compare_shortcuts"),
    output:
        **tables("shortcut_comparison", "shortcut_groups", "shortcut_types"),
    log:
        log_of("compare_shortcuts"),
    resources:
        **SMALL_JOB,
    script:
        "../../scripts/compare_shortcuts.py"


TARGETS += tables("norcross_example", "shortcut_comparison").values()
