import subprocess
import sys
from pathlib import Path

from pensionlab.extraction.report import read_report

SCORER = Path(__file__).parents[2] / "benchmarks" / "score_extraction.py"


def test_accuracy_on_the_labelled_reports(data_dir):
    table = subprocess.run(
        [sys.executable, SCORER, data_dir], capture_output=True, text=True, check=True
    ).stdout
    total = next(line for line in table.splitlines() if line.startswith("| All, 18 reports"))
    labels, returned, right = map(int, total.split("|")[2:5])
    assert right >= 0.95 * returned
    assert right >= 0.80 * labels


def test_the_scan_is_recognised(data_dir):
    (scan,) = (data_dir / "reports").glob("*-scanned.pdf")
    assert "no text layer" in read_report(scan).error
