"""What makes a day's quotes a yield curve."""

LOOK_BACK_DAYS = 7  # a date without quotes takes those of the last trading day within this many

# A curve has this many tenors of six months or more, and one of them is this long.
SHORTEST_TENOR_YEARS = 0.5
FEWEST_TENORS = 3
SHORTEST_REACH_YEARS = 10
CURVE_RULE = (
    f"A curve needs {FEWEST_TENORS} tenors of six months or more, "
    f"one of them at least {SHORTEST_REACH_YEARS} years"
)


def is_curve(tenors: set[float]) -> bool:
    counted = [tenor for tenor in tenors if tenor >= SHORTEST_TENOR_YEARS]
    return len(counted) >= FEWEST_TENORS and max(counted) >= SHORTEST_REACH_YEARS
