# How jobs start, and what a run ends with.

import gc
import threading
import time

from snakemake.exceptions import WorkflowError
from snakemake.script import PythonScript

from pensionlab.pipeline.messages import errors_in, warnings_in

STARTED = time.time()


def start_our_scripts_warm():
    """Snakemake has no setting for this. Should it rename the method, jobs only start slowly again."""
    from pensionlab.pipeline.warm_start import run_script

    cold_start = getattr(PythonScript, "execute_script", None)

    def execute_script(script, path, edit=False):
        is_ours = Path(str(script.path)).resolve().parent == SCRIPTS.resolve()
        status = run_script(path) if is_ours else None
        if status is None:
            cold_start(script, path, edit)
        elif status:
            how = f"was killed by signal {-status}, perhaps for want of memory" if status < 0 else "failed"
            failure = f"Error: rule {script.rulename} {how}; see logs/snakemake.log."
            log = Path(script.log[0])
            if not errors_in([log]):  # it ended before it could say why
                log.write_text(f"{failure}\n", "utf-8")
            raise WorkflowError(failure)

    PythonScript.execute_script = execute_script


def logs_of_jobs():
    """With those of jobs that were up to date: what they warned of is still so."""
    return {Path(log) for job in workflow.dag.jobs for log in job.log}


def leave_promptly():
    """Python would wait a second for the scheduler's last timer, and then collect garbage that no longer matters."""
    for thread in threading.enumerate():
        if isinstance(thread, threading.Timer) and "JobScheduler" in repr(thread.function):
            thread.cancel()
    gc.freeze()


onstart:
    if STARTS_WARM and workflow.local_exec:
        start_our_scripts_warm()


onsuccess:
    for warning in warnings_in(logs_of_jobs()):
        tell(warning)
    if any(job.rule.name == "summary" for job in workflow.dag.jobs):
        print(Path(BRIEF).read_text("utf-8"), end="")
    else:
        print(f"Done. The tables are in {PROCESSED}/.")
    leave_promptly()


onerror:
    logs = [log for log in logs_of_jobs() if log.is_file() and log.stat().st_mtime >= STARTED]
    for message in (*warnings_in(logs), *errors_in(logs)):
        tell(message)
