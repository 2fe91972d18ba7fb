# Stage 3: each plan's cash flows, matched to its stated liability.
from pensionlab.settings.assumptions import CalibrationSettings
from pensionlab.settings.samples import ValuationSampleSettings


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
        **settings(CalibrationSettings),
    script:
        "../../scripts/calibrate.py"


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
        **settings(ValuationSampleSettings),
        sheets=sheets(*OWN_FILES),
    script:
        "../../scripts/valuation_plans.py"
