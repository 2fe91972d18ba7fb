"""Wall time and peak memory of clean builds on two cores, beside a run that has nothing to do.

python benchmarks/build_time.py DATA_DIR [STUDY ...]
"""

import argparse
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory

import psutil

COMMAND = [sys.executable, "-m", "pensionlab"]


def measure(words: list[str], folder: str) -> tuple[float, float]:
    """Seconds, and the largest total of resident megabytes over Snakemake and its jobs."""
    start, peak = time.perf_counter(), 0
    build = psutil.Popen([*COMMAND, *words], cwd=folder, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    while build.poll() is None:
        with suppress(psutil.Error):  # a job may end while it is being counted
            peak = max(peak, sum(each.memory_info().rss for each in (build, *build.children(recursive=True))))
        time.sleep(0.2)
    if build.returncode:
        sys.exit(f"The build failed. To see why: pensionlab {' '.join(words)}")
    return time.perf_counter() - start, peak / 1e6


def main() -> None:
    parser = argparse.ArgumentParser(description="Time clean builds of the studies.")
    parser.add_argument("data_dir", type=Path)
    parser.add_argument("studies", nargs="*", default=["printed", "replication", "latest"])
    args = parser.parse_args()
    print(
        "| Study | Clean build, s | Nothing to do, s | Ratio | Peak memory, MB | Outputs, MB "
        "|\n|---|--:|--:|--:|--:|--:|"
    )
    for study in args.studies:
        with TemporaryDirectory() as folder:
            subprocess.run([*COMMAND, "init", folder], check=True, capture_output=True)
            Path(folder, "raw/sources.csv").unlink()  # a download would be timed too
            words = [
                "run",
                "--cores",
                "2",
                "--config",
                f"study={study}",
                f"data_dir={args.data_dir.resolve()}",
            ]
            (clean, peak), (idle, _) = measure(words, folder), measure(words, folder)
            outputs = [
                path for part in ("processed", "figures", "paper") for path in Path(folder, part).rglob("*")
            ]
            size = sum(path.stat().st_size for path in outputs) / 1e6
            print(
                f"| `{study}` | {clean:.0f} | {idle:.1f} | {clean / idle:.0f} | {peak:.0f} | {size:.0f} |",
                flush=True,
            )


if __name__ == "__main__":
    main()
