"""Starting jobs from a process that has already imported the slow libraries.

Those imports take longer than most jobs' work. Each job is still a process of its own, and runs the same script.
"""

import multiprocessing
import runpy
import threading
from multiprocessing import forkserver
from multiprocessing.connection import wait

# Reaping a child from two threads at once loses its exit code, and starting one reaps the others.
_REAPING = threading.Lock()


def warm_up() -> None:
    """Begin the imports in the background."""
    forkserver.set_forkserver_preload(["pensionlab.pipeline.preloaded"])
    forkserver.ensure_running()


def run_script(path: str) -> int | None:
    """Run a Python script, and return its exit code."""
    job = multiprocessing.get_context("forkserver").Process(
        target=runpy.run_path, args=(path, None, "__main__")
    )
    with _REAPING:
        job.start()
    wait([job.sentinel])
    with _REAPING:
        job.join()
        return job.exitcode
