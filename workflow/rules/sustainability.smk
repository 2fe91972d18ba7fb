# Lenney et al. (2021): plans, calibration, projection, stabilization and its explanation.

PLAN_TABLES = ("plans", "plan_tiers", "active_grids", "retiree_grids")
LENNEY_INPUTS = published("lenney_averages", "lenney_plans", "lenney_actives", "lenney_retirees")
OWN_FILES = {name: user_file(name) for name in ("plans_file", "tiers_file")}
SAMPLE = ("new_tier_year", "withdrawal_smoothing", "default_risky_share")
BASIS = ("mortality", "improvement_ends", "refund_interest")
ECONOMY = (*BASIS, "wage_growth", "deflator", "terminal_years", "workforce_growth_shift")
FUNDING = ("deflator", "contribution_base", "asset_scale")
MARKET_RATE = SETTINGS.real_discount_rate == "market"


rule plans:
    input:
        **PANEL,
        **GROWTH,
        **tables(*REPORT_TABLES),
        **OWN_FILES,
        printed=LENNEY_INPUTS,
        authors=AUTHORS,
        matrices=MATRICES,
        code=code("plans"),
    output:
        **tables(*PLAN_TABLES, "plan_inputs"),
        notes=notes("plans"),
    log:
        log_of("plans"),
    priority: LONGEST_CHAIN
    resources:
        **SMALL_JOB,
    params:
        **settings("sustainability_sample", "fiscal_year", *SAMPLE),
    script:
        "../../scripts/plans.py"


rule calibrate:
    input:
        **tables(*PLAN_TABLES),
        code=code("calibrate"),
    output:
        **tables("calibration"),
        notes=notes("calibrate"),
    log:
        log_of("calibrate"),
    priority: LONGEST_CHAIN
    resources:
        **SMALL_JOB,
    params:
        **settings(*BASIS, "payment_time"),
    script:
        "../../scripts/calibrate.py"


rule safe_rate:
    input:
        **(tables("par_yields", "plans") if MARKET_RATE else {}),
        code=code("safe_rate"),
    output:
        **tables("safe_rate"),
        notes=notes("safe_rate"),
    log:
        log_of("safe_rate"),
    priority: LONGEST_CHAIN
    resources:
        **SMALL_JOB,
    params:
        **settings("real_discount_rate", "fallback_real_rate"),
    script:
        "../../scripts/safe_rate.py"


rule project:
    input:
        **tables(*PLAN_TABLES, "calibration", "safe_rate"),
        code=code("project"),
    output:
        **tables("projections"),
    log:
        log_of("project"),
    priority: LONGEST_CHAIN
    resources:
        **SMALL_JOB,
    params:
        **settings(*ECONOMY),
    script:
        "../../scripts/project.py"


rule stabilize:
    input:
        **tables("plans", "projections", "safe_rate"),
        code=code("stabilize"),
    output:
        **tables("exhaustion", "stabilization", "pooled_paths"),
    log:
        log_of("stabilize"),
    priority: LONGEST_CHAIN
    resources:
        **SMALL_JOB,
    params:
        **settings(*FUNDING),
    script:
        "../../scripts/stabilize.py"


rule scenarios:
    input:
        **tables(*PLAN_TABLES, "calibration", "safe_rate", "projections", "stabilization"),
        code=code("scenarios"),
    output:
        **tables("scenario_projections", "scenarios"),
    log:
        log_of("scenarios"),
    priority: LONGEST_CHAIN
    resources:
        **LARGE_JOB,
    params:
        **settings(*ECONOMY, *FUNDING, "cpi", "scenarios"),
    script:
        "../../scripts/scenarios.py"


rule explain:
    input:
        **tables("plans", "projections", "scenarios"),
        code=code("explain"),
    output:
        **tables("regression_data", "regressions", "regression_bootstrap", "regression_influence"),
    log:
        log_of("explain"),
    priority: LONGEST_CHAIN
    resources:
        **SMALL_JOB,
    params:
        **settings("seed"),
    script:
        "../../scripts/explain.py"


rule robustness:
    input:
        **tables(*PLAN_TABLES, "calibration", "safe_rate"),
        code=code("robustness"),
    output:
        **tables("robustness", "conclusions"),
    log:
        log_of("robustness"),
    priority: 1  # slow, so it should start early
    resources:
        **LARGE_JOB,
    params:
        **settings(*ECONOMY, *FUNDING, "payment_time", "new_tier_year", "robustness_plans"),
    script:
        "../../scripts/robustness.py"


if USES_PPD:

    rule national:
        input:
            **tables("ppd", "gdp", "workforce_growth", "plans"),
            code=code("national"),
        output:
            **tables("national", "selected_sample", "sample_moments"),
        log:
            log_of("national"),
        resources:
            **SMALL_JOB,
        params:
            **settings("seed"),
        script:
            "../../scripts/national.py"


if USES_AUTHORS:

    rule validate:
        input:
            **PANEL,
            printed=LENNEY_INPUTS,
            authors=AUTHORS,
            matrices=MATRICES,
            code=code("validate"),
        output:
            **tables("backtest", "imputation_cost"),
        log:
            log_of("validate"),
        resources:
            **SMALL_JOB,
        params:
            **settings(*SAMPLE, *ECONOMY, *FUNDING, "payment_time"),
        script:
            "../../scripts/validate.py"
