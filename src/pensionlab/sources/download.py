"""Fetching a file that the data directory lacks, from the address in the register."""

import csv
import sys
import tempfile
import time
from contextlib import suppress
from datetime import UTC, datetime
from pathlib import Path

import pooch

from pensionlab.errors import InputError
from pensionlab.io.files import replacing
from pensionlab.io.text import decode
from pensionlab.sources.archive import unpack
from pensionlab.sources.register import Source, checksum, sources_at

RETRY_WAITS_SECONDS = (1.0, 3.0)
TIMEOUT_SECONDS = 30
RECORD = "downloads.csv"
_WORTH_RETRYING = {408, 429, 500, 502, 503, 504}


def fetch(relative_path: Path | str, data_dir: Path | str, register: Path) -> None:
    """Download `relative_path` into `data_dir`, with whatever the register lists in the same archive.

    Nothing is placed until all of it has passed its checks, and the file asked for is placed last.
    """
    data_dir = Path(data_dir)
    sources = sources_at(Path(relative_path).as_posix(), register)
    print(f"Downloading {sources[-1].path} ({sources[-1].publisher})", file=sys.stderr)
    try:
        with tempfile.TemporaryDirectory() as scratch:
            download = Path(scratch) / "download"
            _download(sources[-1].address, download)
            contents = {source: _checked_files(source, download) for source in sources}
    except ValueError as error:
        raise InputError(_by_hand(sources, data_dir, str(error))) from error
    try:
        for source, files in contents.items():
            for path, content in files.items():
                with replacing(data_dir / path) as partial:
                    partial.write_bytes(content)
            _record(data_dir / RECORD, source, checksum(source, files))
    except OSError as error:
        raise InputError(f"{data_dir}: cannot save {relative_path} there ({error.strerror}).") from error


def _download(address: str, target: Path) -> None:
    """Try again after a broken connection or a busy server. Raises ValueError with the last cause."""
    downloader = pooch.HTTPDownloader(progressbar=True, timeout=TIMEOUT_SECONDS, chunk_size=2**16)
    for wait in (*RETRY_WAITS_SECONDS, None):
        try:
            downloader(address, str(target), None)
            return
        except OSError as error:  # the base class of every error of `requests`
            status = getattr(getattr(error, "response", None), "status_code", None)
            cause = f"the server answered {status}" if status else f"no connection ({type(error).__name__})"
            if wait is None or (status and status not in _WORTH_RETRYING):
                raise ValueError(cause) from error
            print(f"Trying again: {cause}", file=sys.stderr)
            time.sleep(wait)


def _checked_files(source: Source, download: Path) -> dict[str, bytes]:
    files = unpack(download, source) if source.in_archive else {source.path: download.read_bytes()}
    if not source.sha256:
        # With no checksum to go by, at least keep out an error page that came with a status of success.
        for content in files.values():
            if len(decode(content, "what came").strip().splitlines()) < 2:
                raise ValueError("what came has no rows")
    elif (found := checksum(source, files)) != source.sha256.lower():
        raise ValueError(f"the checksum of {source.path} is {found}, but the register has {source.sha256}")
    return files


def _by_hand(sources: list[Source], data_dir: Path, cause: str) -> str:
    steps = [
        f"copy {source.in_archive} from the archive to {data_dir / source.path}"
        if source.in_archive
        else f"save it as {data_dir / source.path}"
        for source in reversed(sources)
    ]
    return (
        f"{sources[-1].path} could not be downloaded: {cause.rstrip('.')}.\n"
        f"Get it from {sources[-1].address}\nand {', and '.join(steps)}"
    )


def _record(record: Path, source: Source, sha256: str) -> None:
    # Appending, not rewriting, because downloads run side by side.
    with suppress(FileExistsError), record.open("x", encoding="utf-8") as file:
        file.write("path,date,sha256,address\n")
    with record.open("a", encoding="utf-8", newline="") as file:
        today = datetime.now(UTC).date()
        csv.writer(file, lineterminator="\n").writerow([source.path, today, sha256, source.address])
