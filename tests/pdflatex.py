"""Compiling LaTeX tables as an author would."""

import re
import shutil
import subprocess

import pytest

PREAMBLE = r"""\documentclass[letterpaper,12pt]{article}
\usepackage{booktabs,longtable}
\setlength{\textwidth}{6.5in}\setlength{\oddsidemargin}{0in}
\begin{document}
"""


def overflows(tables, folder):
    """LaTeX's complaints about lines that run into the margin, on a letter page with one-inch margins."""
    if not shutil.which("pdflatex"):
        pytest.skip("needs pdflatex on the PATH")
    (folder / "all.tex").write_text(PREAMBLE + "\n\\clearpage\n".join(tables) + "\\end{document}\n", "utf-8")
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "all.tex"]
    # A long table learns its columns' widths in the first run.
    for _ in range(2):
        run = subprocess.run(command, cwd=folder, capture_output=True, text=True, errors="replace")
        assert run.returncode == 0, run.stdout[-2000:]
    return re.findall(r"Overfull \\hbox.*", run.stdout)
