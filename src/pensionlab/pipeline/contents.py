"""Checksums of what a job reads, so that rebuilds follow a file's content and not its date."""

import hashlib
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any


@dataclass(frozen=True)
class Watched:
    """Stands among a rule's inputs for files that Snakemake is not told of: only their contents count."""

    files: Callable[[], Iterable[Path | str]]
    is_code: bool = False
    named: tuple[str, ...] = ()  # what Snakemake is told of in their place

    def __call__(self, wildcards: Any) -> list[str]:
        return list(self.named)


def checksum_of_files(paths: Iterable[Path | str]) -> str:
    """Changes if a file is edited, added, removed or renamed."""
    listing = sorted((str(path), _checksum(Path(path))) for path in paths)
    return hashlib.sha256(repr(listing).encode()).hexdigest()


def _checksum(path: Path) -> str:
    try:
        status = path.stat()
        return _checksum_as_of(path.absolute(), status.st_ctime_ns, status.st_size)
    except OSError:  # not yet downloaded; or unreadable, which its job will say
        return ""


@cache
def _checksum_as_of(path: Path, changed: int, size: int) -> str:
    """Many rules read one file. The other arguments tell its versions apart within a build."""
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()
