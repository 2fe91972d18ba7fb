"""The yearly increase that a COLA rule implies (Novy-Marx and Rauh 2011, Section III)."""

COLA_TYPES = ("fixed", "capped_cpi", "partial_cpi", "ad_hoc")


def expected_cola(cola_type: str, value: float | None, inflation: float) -> float:
    """`value` is the fixed rate, the cap, or the share of CPI. An ad hoc COLA is taken to match inflation."""
    if cola_type not in COLA_TYPES:
        raise ValueError(f"{cola_type!r} is not one of {', '.join(COLA_TYPES)}")
    if cola_type == "ad_hoc":
        return inflation
    if value is None:
        raise ValueError(f"a {cola_type} COLA needs a value in the column cola")
    return {"fixed": value, "capped_cpi": min(value, inflation), "partial_cpi": value * inflation}[cola_type]
