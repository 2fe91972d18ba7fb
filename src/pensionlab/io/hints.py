"""Suggesting the name that was meant, and never the name of another quantity."""

import re
from collections.abc import Iterable
from difflib import SequenceMatcher

_MOST_SLIPS = 2  # letters added or dropped; a wrong letter or a swap counts as one of each
_WHO_PAYS = re.compile(r"employe[er]|^e[er]|(?<=_)e[er]$")


def misspelling_of(name: str, valid: Iterable[str]) -> str | None:
    """The valid name from which `name` differs by a slip of the keys, if there is one."""
    slips = {other: _slips(name, other) for other in valid if not _means_another_thing(name, other)}
    nearest = min(slips, key=slips.__getitem__, default=None)
    allowed = min(_MOST_SLIPS, len(name) // 2)
    return nearest if nearest is not None and slips[nearest] <= allowed else None


def _slips(name: str, other: str) -> int:
    shared = sum(block.size for block in SequenceMatcher(None, name, other).get_matching_blocks())
    return len(name) + len(other) - 2 * shared


def _means_another_thing(name: str, other: str) -> bool:
    """Near in spelling and far in meaning: active and inactive, AAL and UAAL, employer and employee."""
    has_prefix = name != other and (name.endswith(other) or other.endswith(name))
    payers = {match[0] for text in (name, other) if (match := _WHO_PAYS.search(text))}
    return has_prefix or len(payers) > 1
