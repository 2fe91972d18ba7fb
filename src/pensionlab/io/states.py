"""The states and DC: their postal codes, names and Census numbers."""

import re

from pensionlab.io.hints import misspelling_of

# fmt: off
STATES = {
    "AL": "Alabama", "AK": "Alaska", "AZ": "Arizona", "AR": "Arkansas", "CA": "California", "CO": "Colorado",
    "CT": "Connecticut", "DE": "Delaware", "DC": "District of Columbia", "FL": "Florida", "GA": "Georgia",
    "HI": "Hawaii", "ID": "Idaho", "IL": "Illinois", "IN": "Indiana", "IA": "Iowa", "KS": "Kansas",
    "KY": "Kentucky", "LA": "Louisiana", "ME": "Maine", "MD": "Maryland", "MA": "Massachusetts",
    "MI": "Michigan", "MN": "Minnesota", "MS": "Mississippi", "MO": "Missouri", "MT": "Montana",
    "NE": "Nebraska", "NV": "Nevada", "NH": "New Hampshire", "NJ": "New Jersey", "NM": "New Mexico",
    "NY": "New York", "NC": "North Carolina", "ND": "North Dakota", "OH": "Ohio", "OK": "Oklahoma",
    "OR": "Oregon", "PA": "Pennsylvania", "RI": "Rhode Island", "SC": "South Carolina", "SD": "South Dakota",
    "TN": "Tennessee", "TX": "Texas", "UT": "Utah", "VT": "Vermont", "VA": "Virginia", "WA": "Washington",
    "WV": "West Virginia", "WI": "Wisconsin", "WY": "Wyoming",
}
TERRITORIES = {
    "PR": "Puerto Rico", "GU": "Guam", "VI": "Virgin Islands", "AS": "American Samoa",
    "MP": "Northern Mariana Islands",
}
_OTHER_NAMES = {
    "AL": "Ala", "AZ": "Ariz", "AR": "Ark", "CA": "Calif,Cal", "CO": "Colo", "CT": "Conn", "DE": "Del",
    "DC": "Washington DC,Dist of Columbia", "FL": "Fla", "IL": "Ill", "IN": "Ind", "KS": "Kan,Kans", "MA": "Mass",
    "MI": "Mich", "MN": "Minn", "MS": "Miss", "MT": "Mont", "NE": "Neb,Nebr", "NV": "Nev", "NM": "N Mex",
    "NC": "N Carolina", "ND": "N Dak,N Dakota", "OK": "Okla", "OR": "Ore,Oreg", "PA": "Penn,Penna",
    "SC": "S Carolina", "SD": "S Dak,S Dakota", "TN": "Tenn", "TX": "Tex", "WA": "Wash", "WV": "W Va,W Virginia",
    "WI": "Wis,Wisc", "WY": "Wyo", "VI": "US Virgin Islands",
}
# fmt: on
NATION = "US"

# The Census Bureau numbers the states in order of name, and skips five numbers once held for territories.
STATE_BY_FIPS = dict(zip(sorted(set(range(1, 57)) - {3, 7, 14, 43, 52}), STATES, strict=True))


def state_code(text: str) -> str:
    """`OH` for `oh`, `Ohio`, `State of Ohio` or `US-OH`; also `Calif.`, `N.Y.`. Raises ValueError with the cause."""
    name = _letters(re.sub(r"(?i)^\s*((the )?(state|commonwealth) of |US-)| state\s*$", "", text))
    if name in _CODE_BY_NAME:
        return _CODE_BY_NAME[name]
    meant = misspelling_of(name, _CODE_BY_NAME) if len(name) > 4 else None
    hint = (
        f"It may be a misspelling of {_CODE_BY_NAME[meant]}'s name"
        if meant
        else "Write its postal code or its name"
    )
    raise ValueError(f"{text!r} is not a state. {hint}")


def _letters(name: str) -> str:
    return re.sub(r"[\s.,_-]", "", name).lower()


_CODE_BY_NAME = {
    _letters(spelling): code
    for code, name in (STATES | TERRITORIES).items()
    for spelling in (code, name, *_OTHER_NAMES.get(code, code).split(","))
}
