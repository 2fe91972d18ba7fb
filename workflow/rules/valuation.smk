# Novy-Marx and Rauh (2011): accrued benefits at market rates.

NMR_INPUTS = published(
    "nmr_averages", "nmr_states", "nmr_careers", "nmr_actives", "nmr_retirees", "lenney_averages"
)
OWN_RULES = AUTHORS if SETTINGS.valuation_rules == "lenney" else []


rule valuation_plans:
    input:
        **PANEL,
        **tables(*REPORT_TABLES),
        **OWN_FILES,
        printed=NMR_INPUTS,
        authors=OWN_RULES,
        code=code("valuation_plans"),
    output:
        **tables("valuation_plans", "valuation_inputs", "valuation_flows", "valuation_calibration"),
        notes=notes("valuation_plans"),
    log:
        log_of("valuation_plans"),
    resources:
        **SMALL_JOB,
    params:
        **settings(
            "valuation_sample",
            "valuation_rules",
            "fiscal_year",
            "valuation_date",
            "benefit_growth",
            "ratings",
        ),
    script:
        "../../scripts/valuation_plans.py"


rule value:
    input:
        **tables("valuation_plans", "valuation_flows", "par_yields", "zero_curves"),
        code=code("value"),
    output:
        **tables("liabilities", "durations", "plan_durations", "daily_liabilities"),
        notes=notes("value"),
    log:
        log_of("value"),
    resources:
        **SMALL_JOB,
    params:
        **settings("muni_tax_rate", "wage_risk_premium"),
    script:
        "../../scripts/value.py"


rule illustrate:
    input:
        printed=NMR_INPUTS + published("nmr_history"),
        code=code("illustrate"),
    output:
        **tables("accrual_example", "wage_history", "wage_regressions"),
    log:
        log_of("illustrate"),
    resources:
        **SMALL_JOB,
    script:
        "../../scripts/illustrate.py"


rule rate_sensitivity:
    input:
        **tables("report_values", "report_status"),
        printed=NMR_INPUTS,
        code=code("rate_sensitivity"),
    output:
        **tables("rate_sensitivity"),
    log:
        log_of("rate_sensitivity"),
    resources:
        **SMALL_JOB,
    script:
        "../../scripts/rate_sensitivity.py"


if SETTINGS.valuation_sample != "printed":

    rule history:
        input:
            **tables("ppd", "zero_curves"),
            printed=NMR_INPUTS,
            authors=OWN_RULES,
            code=code("history"),
        output:
            **tables("history", "history_totals"),
            notes=notes("history"),
        log:
            log_of("history"),
        resources:
            **SMALL_JOB,
        params:
            **settings("valuation_sample", "valuation_rules", "fiscal_year"),
        script:
            "../../scripts/history.py"
