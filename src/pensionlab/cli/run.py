"""`pensionlab run`: Snakemake with the project's profile, and recovery from a killed build."""

import argparse
import fcntl
import os
import shutil
import sys
from pathlib import Path

from pensionlab.errors import InputError
from pensionlab.pipeline.folder import RECORD, upgrade

_STATE = Path(".snakemake")
_PROFILE_FLAGS = ("--workflow-profile", "--profile")
_BUILD_NOTHING = {"--unlock", "--dry-run", "--dryrun", "-n", "--help", "-h"}


def run(args: argparse.Namespace) -> int:
    if not Path("Snakefile").is_file():
        raise InputError(
            f"{Path.cwd()} has no Snakefile. Make a project with `pensionlab init DIR`, and run there."
        )
    words = args.snakemake
    if not _BUILD_NOTHING & set(words):
        _take_turn()
    if not Path(RECORD).exists():  # the first release's Snakefile cannot upgrade its folder itself
        sys.stderr.writelines(f"{line}\n" for line in upgrade(Path()))
    profile = (
        []
        if any(word.startswith(_PROFILE_FLAGS) for word in words)
        else ["--workflow-profile=workflow/profiles/default"]
    )
    os.execv(sys.executable, [sys.executable, "-m", "snakemake", *profile, *words])


def _take_turn() -> None:
    """Hold a lock that dies with the process, and clear Snakemake's own if a killed run of ours left it."""
    _STATE.mkdir(exist_ok=True)
    handle = os.open(_STATE / "pensionlab.lock", os.O_RDWR | os.O_CREAT)
    os.set_inheritable(handle, True)
    try:
        fcntl.flock(handle, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except BlockingIOError:
        raise InputError("Another build is running in this folder. Wait for it to finish.") from None
    except OSError:  # a network file system without locks: Snakemake's own check still applies
        return
    if any((_STATE / "locks").glob("*")):
        if _snakemake_is_running_here():
            raise InputError(
                "This folder is locked. If no other build is running, clear it: pensionlab run --unlock"
            )
        print("Clearing the lock of a build that was killed.", file=sys.stderr)
        shutil.rmtree(_STATE / "locks")


def _snakemake_is_running_here() -> bool:
    import psutil

    here = str(Path.cwd())
    return any(
        process.info["cwd"] == here
        and any(Path(word).name == "snakemake" for word in (process.info["cmdline"] or [])[:3])
        for process in psutil.process_iter(["cwd", "cmdline"])
        if process.pid != os.getpid()
    )
