"""A report divided by its headings: what each part of each page is about, and which plan it is for."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Literal, NamedTuple

from pensionlab.extraction.dates import years_in
from pensionlab.extraction.layout import Line, Page
from pensionlab.extraction.plan_names import Name, NameFinder, is_about_a_topic
from pensionlab.extraction.vocabulary import GOVERNMENT, OTHER_BENEFIT

Subject = Literal["pension", "other benefit", "government"]

_HEAD_LINES = 6
_TITLE_LENGTH = 110
_NOT_PENSIONS = r"(?<!other than )(?<!post-)(?<!post )(?<!post)(?<!non-)(?<!contribution )"
_PENSION = re.compile(
    rf"{_NOT_PENSIONS}(?:pensions?\b|retirement (?:benefits?|plan|system|fund)(?! other))"
    r"|defined benefit(?! (?:opeb|health|post|other))",
    re.IGNORECASE,
)
_ACTUARIAL = re.compile(r"actuar|rate of return|discount rate", re.IGNORECASE)
_GOVERNMENTAL = re.compile(r"governmental (?:funds?|activities)|business.type", re.IGNORECASE)
_OWN_STATEMENT = re.compile(
    rf"{_GOVERNMENTAL.pattern}|statements? of (?:activities|cash flows|revenues)|proprietary funds"
    r"|(?:enterprise|internal service|agency|custodial) funds",
    re.IGNORECASE,
)
_NEW_PART = re.compile(r"supplementa|\b(?:schedules?|statements?) of|combining|statistical", re.IGNORECASE)
_NOTES = re.compile(r"\bnotes? to (?:the )?(?:\w+ )?financial", re.IGNORECASE)
_NOTE = re.compile(r"(?:NOTE|Note) +(\d+|[A-Z]{1,4})\b[ .:-]+(?=[A-Z])")
_AMOUNT = re.compile(r"[$( ]*(?!(?:19|20)\d\d$)\d[\d,.]*\)?")
_VERB = re.compile(r" (?:is|are|was|were|has|have|will|may|provides?) ")
_ITEM = re.compile(r"\(?\w{1,4}[.)]|\W")
_RUN_IN = re.compile(r"((?:\w\. +)?[A-Z][^.:]{5,70}?)(?:[.:]| -) +[A-Z]\w*(?: +\S+){0,3}(?: +[a-z]+){2}")
_TERMS_OF_ART = re.compile(
    r"^(?!.*OPEB).*?(?i:defined.benefit (?:\w+ )?pension plan|total pension liability)"
    r"|^(?!.*(?i:pension)).*?(?i:total|net|annual) OPEB"
)
_ENUMERATOR = re.compile(r"^\(?\w{1,2}[.)] +")
_EVERY_PLAN = re.compile(r"\b(?:all|both|total|combined|aggregate|summary)\b.*\bplans\b", re.IGNORECASE)


class Section(NamedTuple):
    """What holds from `top` down to the next section of the page."""

    top: float
    subject: Subject
    plan: Name | None = None  # from a heading over paragraphs
    part: Name | None = None  # from a heading under that one, or over one table
    note: str = ""  # the number of the note to the financial statements
    note_subject: Subject | None = None
    part_is_a_table: bool = False


def is_governments(pages: Sequence[Page]) -> bool:
    """Whether this is the report of a city, county or state, in which pensions are one subject of many."""
    first = " ".join(line.text for line in pages[0].lines[:3])
    if GOVERNMENT.search(first) and _NOTES.search(first) and not re.search("(?i)pension|retirement", first):
        return True  # its notes alone
    heads = map(_head, pages)
    return any(
        _GOVERNMENTAL.search(head) and re.search("(?i)balance sheet|statement", head) for head in heads
    )


def is_title(text: str) -> bool:
    words = re.findall(r"[A-Za-z][a-z]{3,}|[A-Z]{3,}", text)
    capitalised = sum(word[0].isupper() for word in words)
    return len(text) < _TITLE_LENGTH and not text.endswith(".") and capitalised >= 0.6 * max(len(words), 1)


def is_prose(line: Line) -> bool:
    if len(line.text) <= 60 or len(re.findall(r" [a-z]{2,}", line.text)) <= 6 or has_amounts(line):
        return False
    gaps = (right.box.left - left.box.right for left, right in pairwise(line.cells))
    return sum(gap > 1.5 * line.box.height for gap in gaps) < 2


def has_amounts(line: Line) -> bool:
    return len(line.cells) > 1 and any(_AMOUNT.fullmatch(cell.text) for cell in line.cells[1:][-2:])


def section_at(sections: Sequence[Section], top: float) -> Section:
    return next((section for section in reversed(sections) if section.top <= top + 2), sections[0])


def divide(
    pages: Sequence[Page], finder: NameFinder, governments: bool, issuer: str
) -> dict[int, list[Section]]:
    """Each page's sections, from the top down. `issuer` is the name on the cover of a system's own report."""
    usual: Subject = "government" if governments else "pension"
    margins = ({cell.text for line in _margins(page) for cell in line.cells} for page in pages)
    repeats = Counter(text for margin in margins for text in margin)
    running = {text for text, count in repeats.items() if count > max(4, len(pages) / 2)}
    own_names = [name for text in (issuer, *running) if (name := finder.name(text)) and name.formal]
    divided = {}
    section = Section(0.0, usual)
    for page in pages:
        head = _head(page)
        in_notes = _NOTES.search(head) or _NOTE.search(head) or (governments and not _NEW_PART.search(head))
        if not in_notes:
            section = Section(0.0, usual)
        elif section.part_is_a_table:
            section = section._replace(part=None, part_is_a_table=False)
        if _OWN_STATEMENT.search(head) and not _NOTES.search(head) and not _PENSION.search(head):
            divided[page.number] = [Section(0.0, "government")]
            section = Section(0.0, usual)
            continue
        subject = _opening_subject(page, section, usual)
        section = _about(subject, section)._replace(top=0.0)
        lines = [line for line in page.lines if line.text not in running]
        changes = _changes(lines, section, finder, usual, own_names, bool(in_notes))
        divided[page.number] = [section, *changes]
        section = divided[page.number][-1]
    return divided


def _about(subject: Subject, section: Section) -> Section:
    """A plan's section ends where the report turns to the government's other affairs."""
    if "government" in (subject, section.subject) and subject != section.subject:
        section = section._replace(plan=None, part=None)
    return section._replace(subject=subject)


def _margins(page: Page) -> Sequence[Line]:
    return (*page.lines[:_HEAD_LINES], *page.lines[-2:])


def _head(page: Page) -> str:
    titles = (line.text for line in page.lines[:_HEAD_LINES] if not has_amounts(line) and not is_prose(line))
    return " ".join(titles)


def _opening_subject(page: Page, carried: Section, usual: Subject) -> Subject:
    """The subject that is carried from the page before, unless the page's own words speak against it."""
    lines: list[str] = []
    for line in page.lines:
        if (note := _NOTE.match(line.text)) and note[1] != carried.note and lines[_HEAD_LINES:]:
            break
        lines.append(line.text)
    text = " ".join(lines)
    other, pension = len(OTHER_BENEFIT.findall(text)), len(_PENSION.findall(text))
    actuarial = len(_ACTUARIAL.findall(text))
    if other > 2 * pension + 2 and OTHER_BENEFIT.search(text, 0, len(text) // 2):
        return "other benefit"
    if carried.subject == "other benefit":
        return "pension" if pension > 2 * other + 2 else "other benefit"
    if carried.subject == "government":
        return "pension" if pension + actuarial > 2 * other + 1 or _PENSION.search(_head(page)) else usual
    return "pension" if pension + actuarial or carried.note_subject == "pension" else usual


def _changes(
    lines: Sequence[Line],
    section: Section,
    finder: NameFinder,
    usual: Subject,
    own_names: Sequence[Name],
    in_notes: bool,
) -> Iterator[Section]:
    headings = [_heading(line, above, finder) for above, line in pairwise([None, *lines]) if line]
    names = [_name(heading, below, finder) for heading, below in pairwise([*headings, ""])]
    for index, (line, heading, name) in enumerate(zip(lines, headings, names, strict=True)):
        before = section
        if name and any(name.words >= own.words and not name.adds_a_group_to(own) for own in own_names):
            is_margin = not 2 < index < len(lines) - 2
            section = section if is_margin else section._replace(plan=None, part=None)
        elif name and any(all(names[start : start + 4]) for start in range(len(names) - 3)[: index + 1][-4:]):
            continue  # a list of plans
        elif (note := _NOTE.match(line.text)) and not is_prose(line):
            if note[1] == section.note:
                continue  # a running head
            subject = _subject(line.text) or usual
            is_only_subject = not (_PENSION.search(line.text) and OTHER_BENEFIT.search(line.text))
            plan = name if name and name.formal and not name.other_benefit else None
            section = Section(0.0, subject, plan, None, note[1], subject if is_only_subject else None)
        elif section.note_subject == "other benefit":
            continue
        elif name and not name.other_benefit:
            section = _about(_subject(heading) or section.subject, section)
            section = _under(name, section, _heads_a_table(lines, index) and (in_notes or not name.formal))
        elif (_subject(heading) or (name and "other benefit")) == "other benefit":
            section = _about("other benefit", section)
        elif _EVERY_PLAN.search(heading):
            section = _about(_subject(heading) or section.subject, section)._replace(plan=None, part=None)
        elif _subject(heading):
            section = _about("pension", section)
        elif term := _TERMS_OF_ART.match(line.text):
            section = _after_term(term[0], section)
        if is_prose(line) and not name:
            section = _after_prose(lines[max(0, index - 1) : index + 1], section, finder)
        if section != before:
            section = section._replace(top=line.box.top)
            yield section


def _name(heading: str, below: str, finder: NameFinder) -> Name | None:
    """A name may take two lines."""
    if (
        heading
        and below
        and not (finder.name(heading) or finder.name(below) or is_about_a_topic(heading + " " + below))
    ):
        heading = f"{heading} {below}"
    return finder.name(heading)


def _after_term(term: str, section: Section) -> Section:
    """GASB's own terms show the subject where no heading does."""
    if "OPEB" in term:
        return _about("other benefit", section) if section.subject == "pension" else section
    return _about("pension", section)


def _under(name: Name, section: Section, heads_a_table: bool) -> Section:
    if name.formal and not heads_a_table:
        return section._replace(plan=name, part=None, part_is_a_table=False)
    if name.text in ("General", "Miscellaneous", "Public") and not heads_a_table:
        return section  # these head remarks as well
    return section._replace(part=name, part_is_a_table=heads_a_table)


def _after_prose(lines: Sequence[Line], section: Section, finder: NameFinder) -> Section:
    """A paragraph ends the table before it, and its last sentence may name the plan of the next."""
    sentence = " ".join(line.text for line in lines if is_prose(line)).rpartition(". ")[2]
    name = finder.name(sentence) if sentence.endswith(":") else None
    if name and name.formal and not name.other_benefit:
        return section._replace(part=name, part_is_a_table=True)
    return section._replace(part=None, part_is_a_table=False) if section.part_is_a_table else section


def _heading(line: Line, above: Line | None, finder: NameFinder) -> str:
    """The heading that a line is or starts with. Names side by side head columns instead."""
    cells = line.cells[1:] if len(line.cells) > 1 and _ITEM.fullmatch(line.cells[0].text) else line.cells
    if has_amounts(line) or (above and _runs_on(above, line)):
        return ""
    if run_in := _RUN_IN.match(line.text):
        return run_in[1] if is_title(run_in[1]) and run_in[1].split()[-1][0].isupper() else ""
    others = [cell.text for cell in cells[1:]]
    heads_columns = sum(not years_in(text) for text in others) > 3 or any(map(finder.name, others))
    if _is_wordy(line) or (others and (heads_columns or cells[0].box.left > 150)):
        return ""
    text = _ENUMERATOR.sub("", cells[0].text)
    in_sentence_case = (
        text[:1].isupper() and len(text) < 60 and text[-1] not in ".:" and "(" not in text and not others
    )
    is_heading = is_title(text.removesuffix(".")) or (in_sentence_case and not _VERB.search(text))
    return text if is_heading and not text.endswith(",") else ""


def _runs_on(above: Line, line: Line) -> bool:
    """Whether a line goes on with the sentence, or with the table's cell, above it."""
    is_close = line.box.top - above.box.bottom < 0.6 * line.box.height
    in_cell = (
        above.cells[0].box.right < line.box.left - 10 and abs(above.cells[-1].box.left - line.box.left) < 2
    )
    return is_close and (in_cell or (_is_wordy(above) and not above.text.endswith((".", ":"))))


def _is_wordy(line: Line) -> bool:
    words = re.findall(r"\b(?!of\b|and\b|the\b|for\b|in\b|to\b)[a-z]{2,}", line.text)
    return len(line.text) > 60 and len(words) > 2 and not has_amounts(line)


def _subject(heading: str) -> Subject | None:
    other, pension = OTHER_BENEFIT.search(heading), _PENSION.search(heading)
    if other and not (pension and re.search(r"(?i)\band\b|[&,]", heading)):
        return "other benefit"
    return "pension" if pension else None


def _heads_a_table(lines: Sequence[Line], index: int) -> bool:
    following = (line for line in lines[index + 1 :] if is_prose(line) or has_amounts(line))
    return index > 2 and has_amounts(next(following, lines[index]))
