# Stage 2: yields to zero curves, and the real safe rate.
from pensionlab.settings.rates import SafeRateSettings
from pensionlab.settings.samples import ValuationDate

MARKET_RATE = SETTINGS.real_discount_rate == "market"


rule curves:
    input:
        printed=published("par_yields", "muni_spreads"),
        yields=YIELDS,
        par_curves_file=user_file("par_curves_file"),
        code=code("curves"),
    output:
        **tables("par_yields", "zero_curves"),
    log:
        log_of("curves"),
    resources:
        **SMALL_JOB,
    params:
        **settings(ValuationDate),
        sheets=sheets("par_curves_file"),
    script:
        "../../scripts/curves.py"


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
        **settings(SafeRateSettings),
    script:
        "../../scripts/safe_rate.py"


rule data_used:
    input:
        **tables("par_yields", "plans", "safe_rate", "valuation_plans", "liabilities"),
        release=PPD,
        par_curves_file=user_file("par_curves_file"),
        code=code("data_used"),
    output:
        **tables("data_used"),
    log:
        log_of("data_used"),
    resources:
        **SMALL_JOB,
    params:
        ratings=SETTINGS.ratings,
        sheets=sheets("par_curves_file"),
        unused=NEEDS.unused,
    script:
        "../../scripts/data_used.py"
