"""Typst, which turns every table and figure into a PDF and a PNG, and sets the paper."""

import re
from functools import cache
from pathlib import Path
from typing import Any

import matplotlib
import typst

TABLE_LIBRARY = Path(__file__).parent / "table.typ"
# Typst's own fonts cover Latin, Greek, Cyrillic and punctuation.
_OTHER_SCRIPTS = re.compile("[^\u0000-\u052f\u1e00-\u22ff]")


def needs_system_fonts(text: str) -> bool:
    """Otherwise they are ignored, so that every machine sets the same pages."""
    return bool(_OTHER_SCRIPTS.search(text))


def page_files(source: bytes, ppi: int, **inputs: str) -> dict[str, Any]:
    """A one-page document by suffix. It finds `inputs` in `sys.inputs`, where they are never read as markup."""
    compiler = _compiler(any(map(needs_system_fonts, inputs.values())))
    return {
        "pdf": compiler.compile(source, format="pdf", sys_inputs=inputs, pdf_tags=False),
        "png": compiler.compile(source, format="png", sys_inputs=inputs, ppi=ppi),
    }


def forget_layouts() -> None:
    """Typst keeps each layout for ten more documents, and that of a long table takes tens of megabytes."""
    for _ in range(11):
        _compiler(False).compile(b"", format="svg")


@cache
def _compiler(system_fonts: bool) -> typst.Compiler:
    """It is kept, since it remembers fonts and layouts. Figures are set in the font that Matplotlib brings."""
    return typst.Compiler(
        font_paths=[Path(matplotlib.get_data_path(), "fonts")], ignore_system_fonts=not system_fonts
    )
