"""What the stages found: notes, the comparison with the papers, and the summary."""


rule data_notes:
    input:
        notes=NOTES,
        code=code("data_notes"),
    output:
        **tables("data_notes"),
    log:
        log_of("data_notes"),
    resources:
        **SMALL_JOB,
    script:
        "../../scripts/data_notes.py"


rule summary:
    input:
        **tables("data_notes"),
        code=code("summary"),
    output:
        summary=SUMMARY,
    log:
        log_of("summary"),
    resources:
        **SMALL_JOB,
    script:
        "../../scripts/summary.py"


