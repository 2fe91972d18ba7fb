"""Readings that agree support one value; a value is accepted only when it clearly leads."""

from collections.abc import Iterable, Sequence

from pensionlab.extraction.candidates import Candidate, Finding, Option

LEAST_SCORE = 0.42
_MARGIN = 1.35
_REPETITION = 0.75  # each further page adds less, so a running mention cannot swamp everything
_DOUBT = {"earlier": 0.3, "part": 0.25, "division": 0.25, "other benefit": 0.4, "replaced": 0.45}
_SHARED_WITH_HEALTH_PLANS = ("payroll", "actives")


def options_from(
    candidates: Iterable[Candidate], *, rounded: bool = False, unique: bool = False
) -> list[Option]:
    """Group the readings of one field, best supported first.

    `rounded` joins a value with its roundings, as for dollars. `unique` says that two years or two plans will
    not share a value, so that a reading which rules a value out counts against it everywhere.
    """
    groups: list[list[Candidate]] = []
    exact: dict[object, list[Candidate]] = {}
    for candidate in sorted(candidates, key=lambda c: (c.step, -c.weight, c.source.page)):
        group = exact.get(candidate.value)
        if group is None and rounded:
            group = next((group for group in groups if _is_rounding(candidate, group[0])), None)
        if group is None:
            groups.append(group := [])
        group.append(candidate)
        exact[candidate.value] = group
    options = (_option(group, unique) for group in groups)
    return sorted(options, key=lambda option: (-option.score, option.source.page))


def _is_rounding(coarse: Candidate, fine: Candidate) -> bool:
    if not isinstance(coarse.value, float) or not isinstance(fine.value, float):
        return False
    return abs(coarse.value - fine.value) <= max(0.6 * coarse.step, 2e-5 * abs(fine.value), 2)


def _option(group: Sequence[Candidate], unique: bool) -> Option:
    sound = [candidate for candidate in group if not candidate.doubt]
    by_page: dict[int, float] = {}
    for candidate in sound:
        by_page[candidate.source.page] = max(by_page.get(candidate.source.page, 0.0), candidate.weight)
    weights = sorted(by_page.values(), reverse=True)
    score = sum(weight / (rank + 1) ** (1 - _REPETITION) for rank, weight in enumerate(weights))
    doubts = frozenset(candidate.doubt for candidate in group if candidate.doubt)
    shared = {"other benefit"} if group[0].field in _SHARED_WITH_HEALTH_PLANS else set()
    if "replaced" in doubts:
        score *= _DOUBT["replaced"]
    for doubt in doubts - shared if unique else ():
        against = {candidate.source.page for candidate in group if candidate.doubt == doubt}
        if doubt == "earlier":
            against -= by_page.keys()  # beside this year's column, it only shows that nothing changed
        if against and len(against) >= len(by_page) / {"part": 4, "division": 4, "earlier": 2}.get(doubt, 1):
            score *= _DOUBT[doubt]
    best = min(sound or group, key=lambda c: (c.step if unique else 0, -round(c.weight, 1), c.source.page))
    return Option(best.value, score, best.source, tuple(sorted(by_page)), best.step, doubts)


def decide(options: Sequence[Option], margin: float = _MARGIN, alike: float = 0.0) -> Finding:
    """Accept the first option or say why not. Numbers within the share `alike` of it are not its rivals."""
    best = options[0]
    rival = max((option.score for option in options[1:] if not _are_alike(option, best, alike)), default=0.0)
    runner_up = max((option.score for option in options[1:]), default=0.0)
    confidence = round(0.99 * best.score / (best.score + 0.3 * rival + 0.4 * runner_up + 0.2), 2)
    listed = tuple(option for option in options if option.score > 0 or option is best)
    if best.score < LEAST_SCORE:
        return Finding(listed, confidence, "the evidence is too weak")
    seconded = max((option.score for option in options[1:] if _are_alike(option, best, alike)), default=0.0)
    if best.score + 0.5 * seconded < margin * rival:
        return Finding(listed, confidence, "the report gives rival values")
    return Finding(listed, confidence)


def _are_alike(one: Option, other: Option, share: float) -> bool:
    if not isinstance(one.value, float) or not isinstance(other.value, float):
        return False
    return abs(one.value - other.value) <= share * abs(other.value)
