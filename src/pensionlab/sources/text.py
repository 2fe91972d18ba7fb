"""A file's bytes and text, whatever encoding it was saved in."""

import codecs
from pathlib import Path

from pensionlab.errors import InputError

MAX_FILE_MB = 64

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),  # before UTF-16's, which it begins with
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_OTHER_FORMATS = {
    b"\xd0\xcf\x11\xe0": "an old (.xls) or password-protected Excel file",
    b"%pdf": "a PDF",
    b"\x1f\x8b": "a compressed file",
    b"par1": "a Parquet file",
    b"<!doctype html": "a web page",
    b"<html": "a web page",
}


def read_bytes(path: Path | str) -> bytes:
    try:
        size_mb = Path(path).stat().st_size / 2**20
        if size_mb > MAX_FILE_MB:
            raise InputError(
                f"{path}: the file is {size_mb:,.1f} MB and the limit is {MAX_FILE_MB} MB. "
                "Remove the rows or columns that are not needed."
            )
        return Path(path).read_bytes()
    except FileNotFoundError:
        raise InputError(f"{path}: no such file.") from None
    except OSError as error:
        raise InputError(f"{path}: cannot be read ({error.strerror}).") from error


def decode(content: bytes, path: Path | str) -> str:
    """The text of UTF-8, UTF-16, UTF-32 or Windows-1252 bytes, with every line ending in a line feed."""
    for signature, name in _OTHER_FORMATS.items():
        if content[:200].lstrip().lower().startswith(signature):
            raise InputError(f"{path}: this is {name}, not a table. Save the table as CSV or .xlsx.")
    for encoding in _likely_encodings(content):
        try:
            text = content.decode(encoding)
        except UnicodeDecodeError:
            continue
        if "\0" not in text:
            # Files joined end to end keep their marks in the middle; DOS tools end a file with Ctrl-Z.
            text = text.replace("\ufeff", "").rstrip("\x1a")
            return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    raise InputError(f"{path}: not text in UTF-8, UTF-16 or Windows-1252. Save it as CSV (UTF-8) or .xlsx.")


def _likely_encodings(content: bytes) -> tuple[str, ...]:
    for mark, encoding in _BYTE_ORDER_MARKS:
        if content.startswith(mark):
            return (encoding,)
    start = content[:400]
    if start[1::2].count(0) > len(start) / 4:
        return ("utf-16-le",)
    if start[0::2].count(0) > len(start) / 4:
        return ("utf-16-be",)
    return ("utf-8", "cp1252")
