"""Whole builds on two cores, as ratios to the first release in the same run. Keep the machine otherwise idle.

python benchmarks/build_time.py DATA_DIR [--commit HEAD] [--baseline ab56801]

Each commit is cloned afresh and installed with empty caches. Uncommitted changes are not measured.
"""

import argparse
import os
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory, TemporaryFile
from typing import NamedTuple

import psutil

ROOT = Path(__file__).parents[1]
ENVIRONMENT = {
    name: value for name, value in os.environ.items() if name not in ("PENSIONLAB_DATA", "PYTHONPATH")
}
COLD_CACHES = {"PIP_NO_CACHE_DIR": "1", "UV_NO_CACHE": "1"}


class Cost(NamedTuple):
    seconds: float
    peak_mb: float  # over all processes, with memory that several share counted once
    peak_resident_mb: float  # with it counted in each
    lines_printed: int


def measure(clone: Path, *words: str) -> Cost:
    start, peak, peak_resident = time.perf_counter(), 0, 0
    with TemporaryFile() as output:
        command = ["./run", "--cores", "2", *words]
        build = psutil.Popen(command, cwd=clone, env=ENVIRONMENT | COLD_CACHES, stdout=output, stderr=output)
        while build.poll() is None:
            with suppress(psutil.Error):  # a job may end while it is being counted
                used = [each.memory_full_info() for each in (build, *build.children(recursive=True))]
                peak = max(peak, sum(getattr(each, "pss", each.rss) for each in used))
                peak_resident = max(peak_resident, sum(each.rss for each in used))
            time.sleep(0.25)
        seconds = time.perf_counter() - start
        output.seek(0)
        lines = output.read().decode(errors="replace").splitlines()
    if build.returncode:
        sys.exit("\n".join([*lines[-20:], f"{' '.join(command)} failed."]))
    return Cost(seconds, peak / 1e6, peak_resident / 1e6, len(lines))


def costs_of(commit: str, data_dir: Path) -> dict[str, Cost]:
    commit = subprocess.check_output(["git", "rev-parse", commit], cwd=ROOT, text=True).strip()
    latest = ("--config", "study=latest", f"data_dir={data_dir.resolve()}")
    with TemporaryDirectory() as folder:
        clone = Path(folder)
        subprocess.run(["git", "clone", "--quiet", "--no-checkout", ROOT, clone], check=True)
        subprocess.run(["git", "checkout", "--quiet", commit], cwd=clone, check=True)
        register = clone / "raw/sources.csv"  # emptied, or a download would be timed too
        register.write_text(register.read_text("utf-8").splitlines(keepends=True)[0], "utf-8")
        return {
            "Fresh clone to the default paper": measure(clone),
            "`latest`, from raw to paper": measure(clone, *latest),
            "`latest`, with nothing to do": measure(clone, *latest),
        }


def main() -> None:
    parser = argparse.ArgumentParser(description="Time whole builds against the first release.")
    parser.add_argument("data_dir", type=Path, help="it must hold all that `latest` needs")
    parser.add_argument("--commit", default="HEAD")
    parser.add_argument("--baseline", default="ab56801")
    args = parser.parse_args()
    now, before = (costs_of(commit, args.data_dir) for commit in (args.commit, args.baseline))
    print(f"Each pair is {args.commit} / {args.baseline}.\n")
    print(
        "| Build | Ratio of times | Seconds | Peak memory, MB | Peak sum of resident sets, MB | Lines printed |"
    )
    print("|---|--:|--:|--:|--:|--:|")
    for name, cost in now.items():
        pairs = " | ".join(
            f"{ours:,.0f} / {theirs:,.0f}" for ours, theirs in zip(cost, before[name], strict=True)
        )
        print(f"| {name} | {cost.seconds / before[name].seconds:.2f} | {pairs} |")


if __name__ == "__main__":
    main()
