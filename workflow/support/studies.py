"""The workflow's studies, and the part of a study that each step depends on."""

import os
import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from proxysvar.errors import SpecificationError
from proxysvar.simulate import example
from proxysvar.spec.file import read_settings
from proxysvar.spec.study import Study
from proxysvar.spec.validation import parse_yaml
from proxysvar.steps.check import make_study
from support.config import Config
from support.folders import ROOT, in_checkout

STUDIES, LANDMARKS = "config/studies", "config/landmarks"
EXAMPLE_FOLDER = Path("data/simulated")
MADE_BY_RULES = ("data/raw", "data/fred", "data/prepared", "data/simulated")

# What each step ignores. A key that is not listed counts for every step, so a new one can only cause a needless rerun.
_WORDS = {"title", "simulated", "labels", "units"}
_INFERENCE = {"horizon", "level", "normalize", "size", "cumulative", "assumptions"}
_WEIGHTS = {"covariance", "hac_lags"}
_DRAWS = {"draws", "seed"}
_IDENTIFICATION = {"restrict", "test", "relevance", "weights", "estimator", "restricted_covariance"}
_BEFORE_DRAWS = _WORDS | _INFERENCE | _WEIGHTS | _IDENTIFICATION | {"pretest", "pretest_draws", "regimes"}
_SAMPLE = {"deterministic", "dummies", "start", "end", "max_lags", "dynamics", "proxy_start", "proxy_end"}
IGNORED = {
    "prepare": _BEFORE_DRAWS | _DRAWS | _SAMPLE | {"bootstrap"},
    "fit": _BEFORE_DRAWS | _DRAWS,
    "bootstrap": _BEFORE_DRAWS,
    "pretest": _WORDS | _INFERENCE | {"regimes", "test"},
    "estimate": _WORDS | {"assumptions", "pretest", "pretest_draws", "regimes"},
    "regimes": _WORDS | _WEIGHTS | _IDENTIFICATION | {"pretest", "pretest_draws", "normalize", "assumptions"},
    "render": set(),
    "vary": _WORDS | {"assumptions"},
}


@dataclass(frozen=True)
class Entry:
    """`folder` is what the study's data files are relative to."""

    study: Study
    folder: Path
    file: Path

    @property
    def files(self) -> list[str]:
        return [os.path.normpath(self.folder / Path(source.file).expanduser()) for source in self.study.data]

    def settings_for(self, step: str) -> dict[str, Any]:
        ignored = IGNORED[step]
        if any("anomaly" in each.transform for each in self.study.series.values()):
            ignored = ignored - {"start", "end"}  # Its means are taken over that span.
        chosen = self.study.model_dump(mode="json", exclude_defaults=True)
        settings = {key: value for key, value in chosen.items() if key not in ignored}
        for name in self.study.approaches:
            if isinstance(settings.get(name), dict):
                settings[name] = {key: value for key, value in settings[name].items() if key not in ignored}
        return settings


def load_studies(config: Config) -> dict[str, Entry]:
    study = _configured(parse_yaml(example.STUDY, "example"), config, "example")
    found = {"example": Entry(study, EXAMPLE_FOLDER, EXAMPLE_FOLDER / "study.yaml")}
    for path in [*_study_files(STUDIES), *_study_files(LANDMARKS)]:
        if path.stem in found or not re.fullmatch(r"[A-Za-z0-9_-]+", path.stem):
            raise SpecificationError(
                f"{path}: a study's file name becomes a target, so it must be new and hold only letters, digits, "
                "- and _. Rename the file."
            )
        entry = Entry(_configured(read_settings(path), config, str(path)), path.parent, path)
        found[path.stem] = _in_working_folder(entry) if path.is_absolute() else entry
    return found


def _study_files(folder: str) -> list[Path]:
    """The working folder's, and those of the checkout that they do not replace."""

    def within(place: Path) -> list[Path]:
        return sorted([*place.glob("[!.]*.yaml"), *place.glob("[!.]*.yml")])

    own = within(Path(folder))
    others = [] if in_checkout() else within(ROOT / folder)
    return own + [path for path in others if path.stem not in {each.stem for each in own}]


def _in_working_folder(entry: Entry) -> Entry:
    """A study of the checkout, reading the files that rules make where this run makes them."""
    moved = {}
    for source, path in zip(entry.study.data, map(Path, entry.files), strict=True):
        is_made = any(path.is_relative_to(ROOT / folder) for folder in MADE_BY_RULES)
        moved[source.file] = str(path.relative_to(ROOT) if is_made else path)

    def move(part: Any) -> Any:
        return part.model_copy(update={"file": moved[part.file]}) if part.file in moved else part

    data, series = list(map(move, entry.study.data)), {name: move(each) for name, each in entry.study.series.items()}
    return Entry(entry.study.model_copy(update={"data": data, "series": series}), Path(), entry.file)


def _configured(settings: dict[str, Any], config: Config, where: str) -> Study:
    """The configuration fills in what the study file leaves open."""
    pretest = settings.get("pretest", {})
    pretest = {"redraws": config.redraws} | (pretest if isinstance(pretest, dict) else {"test": pretest})
    return make_study({"seed": config.seed, "draws": config.draws} | settings | {"pretest": pretest}, where)
