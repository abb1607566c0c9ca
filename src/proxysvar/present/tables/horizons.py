"""The few horizons that a table shows by default."""

STEPS = {"monthly": (1, 2, 3, 6, 12, 24, 60, 120, 240), "quarterly": (1, 2, 4, 8, 20, 40, 100, 200)}
OTHER_STEPS = 1, 2, 5, 10, 20, 50, 100, 200


def usual_horizons(last: int, frequency: str | None, most: int = 7) -> list[int]:
    """The impact, round horizons such as whole years, and the last. If there is room, half the first step too."""
    steps = STEPS.get(frequency or "", OTHER_STEPS)
    step = next((step for step in steps if last <= step * (most - 1)), last)
    horizons = {*range(0, last, step), last}
    return sorted(horizons | {step // 2} if len(horizons) < most and step % 2 == 0 else horizons)
