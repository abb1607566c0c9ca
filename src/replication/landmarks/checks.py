"""An illustration's robustness checks, read for the one response that the page discusses."""

from proxysvar.present.printed import Printed, number
from proxysvar.results.compared import Compared, Entry
from proxysvar.results.finished import Finished
from proxysvar.results.paths import Key, Path, projected_paths, var_paths
from proxysvar.results.robustness import robustness

LEVEL = 0.9
GAS_PRICE: Key = "production", "price", "response"
TAX_MULTIPLIER: Key = "tax", "output", "impact"


def _of_approach(finished: Finished, method: str) -> Compared:
    compared = robustness(finished)
    if compared.baseline.method != method:
        raise ValueError(f"The gallery describes the {method} approach, but the verdict is {compared.baseline.method}.")
    return compared


def checks(finished: Finished) -> Compared:
    return finished.once(_of_approach, "indirect")


def checked_path(entry: Entry, key: Key, band: str = "corrected") -> Path:
    paths = (projected_paths if entry.projected else var_paths)(entry.finished, entry.method, LEVEL, band)
    return next(path for path in paths if path.key == key)


def set_text(path: Path, horizon: int) -> str:
    lower, upper = number(path.lower[horizon], 2), number(path.upper[horizon], 2)
    return {"interval": f"{lower} to {upper}", "two_rays": f"below {lower} or above {upper}"}.get(
        path.shape[horizon], "any value"
    )


def _cell(path: Path, horizon: int) -> str:
    note = "imposed" if path.fixed[horizon] else set_text(path, horizon)
    return f"{number(path.centre[horizon], 2)} ({note})"


def checks_table(compared: Compared, key: Key, title: str, columns: dict[int, str]) -> Printed:
    """`columns` names each horizon that is shown."""
    rows = [
        [label, entry.note, *(_cell(path, horizon) for horizon in columns)]
        for label, entry in compared.entries.items()
        for path in [checked_path(entry, key)]
    ]
    note = f"Each cell has the bias-corrected estimate, and in brackets its corrected {LEVEL:.0%} set for that horizon."
    return Printed(title, ["Check", "What changes", *columns.values()], rows, [note], text_columns=2)


def survival_sentence(compared: Compared, key: Key, period: str) -> str:
    """What the other estimates make of the baseline's largest significant value, by their whole-path bands."""
    baseline, *others = (checked_path(entry, key, "corrected_path") for entry in compared.entries.values())
    if baseline.claim is None:
        return "By the stricter band that covers all horizons at once, the baseline has no significant effect."
    outcomes = [baseline.support_from(each) for each in others]
    return (
        f"We judge them by the stricter band that covers all horizons at once, in {period} {baseline.claim}, where the "
        "baseline has its largest significant value. The effect stays significant in "
        f"{outcomes.count('holds')} of the {len(others)} checks, and it keeps its sign in "
        f"{outcomes.count('holds') + outcomes.count('same sign')}."
    )
