# The study's settings, and the helpers with which every rule names its files.

import os
import shlex
import sys
import time
from pathlib import Path

from pensionlab.errors import InputError
from pensionlab.pipeline.folder import upgrade
from pensionlab.pipeline.imports import code_used_by
from pensionlab.settings.loading import load_settings

# The rules and scripts may be in the installed package; the studies and inputs are in the project's folder.
SCRIPTS = Path(str(workflow.current_basedir)).parents[1] / "scripts"
PROJECT = Path(workflow.basedir)
STARTED = time.time()

# Jobs must find this environment's Python by name, even if it was not activated.
os.environ["PATH"] = os.pathsep.join([str(Path(sys.executable).parent), os.environ.get("PATH", "")])
# Snakemake 9.27 hands the interpreter's path to the shell unquoted, so one with a space must go by that name.
if shlex.quote(sys.executable) != sys.executable:
    sys.executable = Path(sys.executable).name


def refuse(message):
    """Stop before any job starts, without a traceback."""
    print(f"Error: {message}", file=sys.stderr, flush=True)
    os._exit(1)


try:
    if workflow.is_main_process:
        sys.stderr.writelines(f"{line}\n" for line in upgrade(PROJECT))
    SETTINGS = load_settings(config, PROJECT / "workflow" / "config")
except InputError as error:
    refuse(error)

STUDY = SETTINGS.study
PROCESSED = f"processed/{STUDY}"
SUMMARY = f"{PROCESSED}/summary.txt"
DATA = Path(SETTINGS.data_dir).expanduser()
# Each rule file adds what it builds by default, and the notes that its rules write.
TARGETS = []
NOTES = []
SMALL_JOB = {"mem_mb": 500, "runtime": 10}
LARGE_JOB = {"mem_mb": 1500, "runtime": 30}
# The rules that lead to the regressions go first, so that the others fill the spare cores.
LONGEST_CHAIN = 2


def tables(*names):
    return {name: f"{PROCESSED}/{name}.parquet" for name in names}


def published(*names):
    """Printed input tables. Printed results are under results/, and only comparisons may read them."""
    return [f"raw/published/{name}.csv" for name in names]


def notes(stage):
    NOTES.append(f"{PROCESSED}/notes/{stage}.parquet")
    return NOTES[-1]


def settings(*groups):
    """The groups of settings that a rule uses. It is re-run when they change, and cannot see any others."""
    return SETTINGS.model_dump(mode="json", include={name for group in groups for name in group.model_fields})


def has_braces(path):
    """Snakemake reads braces in an input's path as a wildcard, and has no way to escape them."""
    return "{" in str(path)


def as_input(path):
    if has_braces(path):
        refuse(f"{path}: Snakemake cannot use a path with braces. Rename the file or folder.")
    return str(path)


def code(script):
    """Snakemake does not follow imports, so each rule lists the library files that its script needs."""
    return [as_input(path) for path in code_used_by(SCRIPTS / f"{script}.py")]


def log_of(job):
    return f"logs/{STUDY}/{job}.log"


def user_file(setting):
    """The file that a setting names, as a list of none or one."""
    path = getattr(SETTINGS, setting)
    if path is None:
        return []
    if not Path(path).expanduser().is_file():
        refuse(f"Setting {setting} names {path}, which is not a file.")
    return [as_input(Path(path).expanduser())]


def causes_of_failure():
    """What this run's failed jobs said, so that it is the last thing on the terminal."""
    logs = [path for path in Path(f"logs/{STUDY}").rglob("*.log") if path.stat().st_mtime >= STARTED]
    lines = {
        line for path in logs for line in path.read_text("utf-8").splitlines() if line.startswith("Error: ")
    }
    return "".join(f"\n{line}\n" for line in sorted(lines))
