"""What a file's own cells show about its decimal mark and its order of day and month."""

from collections.abc import Callable, Iterable
from typing import TypeVar

Convention = TypeVar("Convention", bound=str)


def conventions_shown(
    cells: Iterable[str], shown_by: Callable[[str], Convention | None]
) -> dict[Convention, str]:
    """Each convention that some cell proves, with the first cell that proves it."""
    found: dict[Convention, str] = {}
    for cell in dict.fromkeys(cells):
        if convention := shown_by(cell):
            found.setdefault(convention, cell)
    return found


def settle(
    in_column: Iterable[Convention], in_file: Iterable[Convention], usual: Convention | None
) -> Convention | None:
    """The column's convention, else the file's, else the usual one. None where the cells disagree."""
    shown = set(in_column) or set(in_file)
    if not shown:
        return usual
    return shown.pop() if len(shown) == 1 else None
