"""Credit ratings, as S&P and Fitch or as Moody's write them."""

import re

_LETTERS = re.compile(r"AAA|(AA|A|BBB|BB|B|CCC)[+-]?|CC|C|D|NR")
_MOODYS = re.compile(r"(AA|A|BAA|BA|B|CAA)([123])")
_MOODYS_LETTERS = {"BAA": "BBB", "BA": "BB", "CAA": "CCC"}
_NOTCHES = {"1": "+", "2": "", "3": "-"}
_SPELT_OUT = {"PLUS": "+", "MINUS": "-", "[−–]": "-", "UNRATED|NOTRATED": "NR"}


def rating_code(text: str) -> str:
    """`AA+` for `aa+`, `AA plus` or `Aa1`. Raises ValueError with the cause."""
    rating = re.sub(r"[\s_]", "", text.upper())
    for words, sign in _SPELT_OUT.items():
        rating = re.sub(words, sign, rating)
    if moodys := _MOODYS.fullmatch(rating):
        return _MOODYS_LETTERS.get(moodys[1], moodys[1]) + _NOTCHES[moodys[2]]
    if not _LETTERS.fullmatch(rating):
        raise ValueError(f"{text!r} is not a credit rating. Write one such as AAA, AA-, Aa2 or NR")
    return rating
