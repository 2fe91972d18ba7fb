# Stochastic returns, in blocks of paths that may run anywhere.

from pensionlab.risk_settings import RiskSettings

RISK_INPUTS = {
    **tables("plans", "projections", "stated_projections", "safe_rate"),
    "history": published("nmr_history"),
}
RISK_SETTINGS = (*FUNDING, "wage_growth", *RiskSettings.model_fields.keys() - {"blocks"})
# The name holds the number of blocks, so that one left by a differently split run is never reused.
BLOCK = f"{PROCESSED}/blocks/{{block}}-of-{{blocks}}.npz"


rule project_stated:
    input:
        **tables(*PLAN_TABLES, "calibration"),
        code=code("project_stated"),
    output:
        **tables("stated_projections"),
    log:
        log_of("project_stated"),
    resources:
        **SMALL_JOB,
    params:
        **settings(*ECONOMY),
    script:
        "../../scripts/project_stated.py"


rule simulate:
    input:
        **RISK_INPUTS,
        code=code("simulate"),
    output:
        block=temp(BLOCK),
    log:
        log_of("simulate/{block}-of-{blocks}"),
    resources:
        mem_mb=SMALL_JOB["mem_mb"],
        # In minutes: several times what 230 plans need.
        runtime=SMALL_JOB["runtime"] + SETTINGS.paths // SETTINGS.blocks // 5000,
    params:
        **settings(*RISK_SETTINGS),
    script:
        "../../scripts/simulate.py"


rule combine_blocks:
    input:
        **RISK_INPUTS,
        blocks=expand(BLOCK, block=range(1, SETTINGS.blocks + 1), blocks=SETTINGS.blocks),
        code=code("combine_blocks"),
    output:
        **tables("risk", "risk_contributions", "risk_assumptions"),
        **tables("risk_fans", "risk_tradeoff", "risk_breadth"),
    log:
        log_of("combine_blocks"),
    resources:
        mem_mb=SMALL_JOB["mem_mb"],
        runtime=SMALL_JOB["runtime"] + SETTINGS.blocks // 10,
    params:
        # The blocks are deleted once used, so their settings must be this rule's too.
        **settings(*RISK_SETTINGS),
    script:
        "../../scripts/combine_blocks.py"


TARGETS += tables("risk").values()
