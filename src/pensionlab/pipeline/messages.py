"""How warnings and errors get from a job to the end of the terminal's output.

A job writes them to its log, the workflow gathers the logs, and `pensionlab run` prints them last.
"""

import os
import re
import sys
import warnings
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any

from pensionlab.errors import InputWarning
from pensionlab.io.safe_text import printable

# Set by `pensionlab run`, to the file from which it takes the workflow's messages.
MESSAGES_VARIABLE = "PENSIONLAB_MESSAGES"


def tell(message: str) -> None:
    if path := os.environ.get(MESSAGES_VARIABLE):
        with Path(path).open("a", encoding="utf-8", errors="backslashreplace") as file:
            print(message, file=file)
    else:
        print(message, file=sys.stderr, flush=True)


def send_warnings_to(write: Callable[[str], object]) -> None:
    """From now on, write each distinct InputWarning as one line. Other warnings are shown as before."""
    show_other, seen = warnings.showwarning, set()

    def show(message: Warning | str, category: type[Warning], *place: Any, **more: Any) -> None:
        if not issubclass(category, InputWarning):
            show_other(message, category, *place, **more)
        elif (line := printable(" ".join(str(message).splitlines()))) not in seen:
            seen.add(line)
            write(f"Warning: {line}")

    warnings.simplefilter("always", InputWarning)
    warnings.showwarning = show


def warnings_in(logs: Iterable[Path]) -> list[str]:
    return _found(r"^Warning: .*", logs)


def errors_in(logs: Iterable[Path]) -> list[str]:
    """An error is the last thing in its log, and may take several lines."""
    return _found(r"(?s)^Error: .*\S", logs)


def _found(pattern: str, logs: Iterable[Path]) -> list[str]:
    texts = (log.read_text("utf-8", "replace") for log in sorted(logs) if log.is_file())
    return list(dict.fromkeys(message for text in texts for message in re.findall(pattern, text, re.M)))
