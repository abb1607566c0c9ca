"""What the shock does to each variable, as data and as sentences."""

from typing import Any

from proxysvar.present.finding_words import finding_sentence, shock_sentence
from proxysvar.results.finished import Finished
from proxysvar.results.labels import labels_of
from proxysvar.results.paths import BAND, Path, projected_paths, reported_multipliers, var_paths


def _what_the_projections_say(path: Path, projected: Path | None) -> dict[str, Any]:
    """They confirm a claim if their own band gives it the same sign, and contradict one that their band misses."""
    if projected is None:
        return {"projections": None, "projected": None}
    if (conflict := path.conflict_with(projected)) is not None:
        return {"projections": "contradict", "projected": projected.at(conflict)}
    horizon = path.claim if path.claim is not None else projected.claim
    return {
        "projections": "confirm" if path.support_from(projected) == "holds" else "open",
        "projected": projected.at(horizon) if horizon is not None and horizon < len(projected.centre) else None,
    }


def findings(finished: Finished, method: str) -> list[dict[str, Any]]:
    """One for each multiplier and each response, at the study's highest level.

    `sign` is that of the largest significant value, whose horizon is `claim`. It is 0 if no value is significant.
    """
    level, labels, found = max(finished.study.level), labels_of(finished), []
    projected = {each.key: each for each in projected_paths(finished, method, level)}
    multipliers = reported_multipliers(finished.study)
    pointwise = var_paths(finished, method, level, "corrected")
    for path, by_horizon in zip(var_paths(finished, method, level), pointwise, strict=True):
        finding = dict(zip(("shock", "variable", "kind"), path.key, strict=True)) | {
            "cut": path.key in multipliers and multipliers[path.key].cut,
            "method": method,
            "band": BAND,
            "level": level,
            "sign": 0 if path.claim is None else int(path.signs[path.claim]),
            "claim": path.claim,
            "stretches": path.stretches,
            "significant_pointwise": by_horizon.claim is not None,
            "unbounded": bool(not path.bounded.all() and not (path.bounded & ~path.fixed).any()),
            "impact": path.at(0),
            "peak": path.at(path.peak),
            "last_horizon": len(path.centre) - 1,
            **_what_the_projections_say(path, projected.get(path.key)),
        }
        found.append(finding | {"sentence": finding_sentence(finding, labels)})
    return sorted(found, key=lambda each: (finished.study.target.index(each["shock"]), each["kind"] == "response"))


def shock_sentences(finished: Finished, method: str) -> list[dict[str, str]]:
    """Which shock the findings are about."""
    labels, targets = labels_of(finished), finished.study.target
    return [
        {"shock": name, "sentence": shock_sentence(name, finished.shock_size(method, i), method, labels)}
        for i, name in enumerate(targets)
    ]
