"""A page as lines of cells, rebuilt from the positions of its characters.

The order of text in a PDF file says little about how it reads, so only positions are trusted. Coordinates are
points from the top left of the page, after turning it so that most of its text is upright.
"""

import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

# Gaps, as shares of the height of the type.
_WORD_GAP = 0.14
_CELL_GAP = 0.62
_SAME_LINE = 0.42
_COLLISION = 0.1

_LEADERS = re.compile(r"(?:[.·] {0,2}){3,}|_{2,}|={3,}|-{4,}")
_NUMBER = re.compile(r"[($-]*\d[\d,.]*[)%]*")
_GROUPED_NUMBER = re.compile(r"[($ ]*\d{1,3}(?:,\d{3})+(?:\.\d+)?\)?")


class Box(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    @property
    def height(self) -> float:
        return self.bottom - self.top

    @property
    def centre(self) -> float:
        return (self.left + self.right) / 2

    @property
    def middle(self) -> float:
        return (self.top + self.bottom) / 2

    def overlap(self, other: "Box") -> float:
        """The width that two boxes share; negative when they stand apart."""
        right = self.right if self.right < other.right else other.right  # min and max are slower
        return right - (self.left if self.left > other.left else other.left)


class Span(NamedTuple):
    """A piece of text and its place: a word, or a cell of several."""

    text: str
    box: Box


class Line(NamedTuple):
    cells: tuple[Span, ...]
    text: str
    box: Box


class Page(NamedTuple):
    number: int
    lines: tuple[Line, ...]
    turn: int = 0  # degrees clockwise that bring the text of the unrotated page upright
    ocr: bool = False  # its text was recognised from a picture

    @property
    def text(self) -> str:
        return "\n".join(line.text for line in self.lines)


Glyph = tuple[str, float, float, float, float]  # character, left, top, right, bottom
SPACE: Glyph = (" ", 0, 0, 0, 0)


def enclosing(boxes: Iterable[Box]) -> Box:
    lefts, tops, rights, bottoms = zip(*boxes, strict=True)
    return Box(min(lefts), min(tops), max(rights), max(bottoms))


def _without_leaders(glyphs: Sequence[Glyph]) -> list[Glyph]:
    """With spaces for the dots and rules that lead from a label to its number."""
    cleaned = list(glyphs)
    for match in _LEADERS.finditer("".join([glyph[0][0] for glyph in glyphs])):
        cleaned[match.start() : match.end()] = [SPACE] * len(match[0])
    return cleaned


def words_from(glyphs: Sequence[Glyph]) -> list[Span]:
    """Runs of touching characters. A word that was ended by a typed space keeps it."""
    words = []
    text, left, top, right, bottom = "", 0.0, 0.0, 0.0, 0.0
    for character, x0, y0, x1, y1 in _without_leaders(glyphs):
        height = bottom - top
        follows = -0.5 * height < x0 - right < _WORD_GAP * height and abs(y1 - bottom) < 0.22 * height
        if x0 - right < -_COLLISION * height and character.isdigit() and text[-1:].isdigit():
            follows = False  # perhaps two numbers that run into each other, which `_joint` decides
        if text and (character == " " or not follows):
            words.append(Span(text + " " * (character == " "), Box(left, top, right, bottom)))
            text = ""
        if character == " ":
            continue
        if not text:
            left, top, bottom = x0, y0, y1
        text, right = text + character, x1
    if text:
        words.append(Span(text, Box(left, top, right, bottom)))
    return words


def lines_from(words: Iterable[Span]) -> tuple[Line, ...]:
    rows: list[list[Span]] = []
    middle = height = 0.0
    for word in sorted(words, key=lambda word: word.box.middle):
        if rows and word.box.middle - middle < _SAME_LINE * min(max(height, word.box.height), 16):
            rows[-1].append(word)
            if len(word.text) > 3:  # footnote marks and bullets do not set the level of a line
                middle, height = word.box.middle, word.box.height
        else:
            rows.append([word])
            middle, height = word.box.middle, word.box.height
    lines = []
    for row in rows:
        if cells := _cells(sorted(row, key=lambda word: word.box.left)):
            text = "  ".join(cell.text for cell in cells)
            lines.append(Line(cells, text, enclosing(cell.box for cell in cells)))
    return tuple(lines)


def _cells(row: Sequence[Span]) -> tuple[Span, ...]:
    usual = max(sorted(word.box.height for word in row)[len(row) // 2], 1)
    cells: list[Span] = []
    last = Span("", row[0].box)
    for word in row:
        text = word.text.strip()
        gap = (word.box.left - last.box.right) / usual
        if not text or (text == "." and (gap > _WORD_GAP or not cells)):
            continue
        if cells and (_is_footnote_mark(word, last) or _is_overprint(word, last)):
            continue
        joint = _joint(cells[-1].text, last.text.endswith(" "), text, gap) if cells else None
        if joint is None:
            cells.append(Span(text, word.box))
        else:
            cells[-1] = Span(cells[-1].text + joint + text, enclosing([cells[-1].box, word.box]))
        last = word
    return tuple(cells)


def _is_footnote_mark(word: Span, before: Span) -> bool:
    height = before.box.height
    raised = word.box.height < 0.85 * height and word.box.bottom < before.box.bottom - 0.15 * height
    return raised and bool(re.fullmatch(r"(?:\(?[\d*a-e]{1,2}\)?,?)+|st|nd|rd|th", word.text.strip()))


def _is_overprint(word: Span, before: Span) -> bool:
    """Bold type is sometimes faked by printing a word twice."""
    shared = word.box.overlap(before.box)
    return word.text.strip() == before.text.strip() and shared > 0.7 * (word.box.right - word.box.left)


def _joint(cell: str, typed_space: bool, word: str, gap: float) -> str | None:
    """What joins `word` to the cell before it: nothing, a space, or None where it starts a new cell."""
    if gap > _CELL_GAP:
        return None
    is_number = _NUMBER.fullmatch(cell.replace("$ ", "$"))
    if is_number and gap < 0.45 and _GROUPED_NUMBER.fullmatch(cell + word) and "," in word[:3]:
        return ""  # spreadsheets print the first digit apart: "1 2,345"
    if (
        is_number
        and gap < 0
        and _GROUPED_NUMBER.fullmatch(word)
        and not _GROUPED_NUMBER.fullmatch(cell + word)
    ):
        return None
    if gap < _WORD_GAP and not (typed_space and not is_number):
        return ""
    if is_number and (word == "$" or _NUMBER.fullmatch(word)):
        return None  # the columns of a crowded table
    return " "
