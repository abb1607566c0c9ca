"""What a run can build, given its configuration and the data within reach."""

import re
import sys
from collections.abc import Callable, Iterable
from functools import wraps
from itertools import pairwise
from pathlib import Path
from typing import Any

from proxysvar.errors import DataError, ProxySVARError, SpecificationError
from proxysvar.spec.file import read_settings
from proxysvar.spec.validation import validate
from proxysvar.storage.files import sha256, write_json
from replication.paper.exhibits import EXHIBITS, FIGURES, STUDIES
from replication.paper.provenance import software
from replication.paper.requirements import check_paper_study
from support.config import Config
from support.folders import ROOT, shipped
from support.messages import Ending
from support.sources import Need, Sources
from support.studies import LANDMARKS, load_studies


def plainly(function: Callable[..., Any]) -> Callable[..., Any]:
    """Stop with the message alone, where Snakemake would print a traceback. No job has started yet."""

    @wraps(function)
    def guarded(*arguments: Any) -> Any:
        try:
            return function(*arguments)
        except ProxySVARError as error:
            sys.exit(f"Error: {error}")

    return guarded


@plainly
def readable(path: str) -> str:
    """Snakemake's own complaint about bad YAML names neither the file nor the line."""
    read_settings(path)
    return path


@plainly
def refuse_prefix(output: str) -> None:
    """Study files name their data by paths that a module's prefix does not reach."""
    if not output.startswith("results/"):
        raise SpecificationError("proxysvar cannot be a module with a prefix. Leave that out, or use --directory.")


def _over(defaults: dict[str, Any], settings: dict[str, Any]) -> dict[str, Any]:
    nested = [key for key, value in settings.items() if isinstance(value, dict) and isinstance(defaults.get(key), dict)]
    return defaults | settings | {key: _over(defaults[key], settings[key]) for key in nested}


def exhibit_files(name: str) -> list[str]:
    folder, kinds = ("figures", ("pdf", "png", "csv")) if name in FIGURES else ("tables", ("tex", "md", "csv"))
    return [f"results/{folder}/{name}.{kind}" for kind in kinds]


def chunk_files(folder: str, simulations: int, chunks: int) -> list[str]:
    """Each is named after its range of replications, so a finished one is never mistaken for another."""
    edges = sorted({simulations * i // chunks for i in range(chunks + 1)})
    return [f"{folder}/{first}-{last}.json" for first, last in pairwise(edges)]


class Plan:
    @plainly
    def __init__(self, settings: dict[str, Any]) -> None:
        settings = _over(read_settings(shipped("config/config.yaml")), settings)
        self.config = validate(Config, settings, "The configuration (config/config.yaml and --config)")
        self.studies = load_studies(self.config)
        self.landmarks = {name: each for name, each in self.studies.items() if each.file.parent.match(LANDMARKS)}
        self.sources = Sources(self.config)
        self.ending = Ending()
        self._check_names()

    def _check_names(self) -> None:
        rules = "".join(file.read_text(encoding="utf-8") for file in ROOT.glob("workflow/rules/[!.]*.smk"))
        for name in set(self.studies) & {"all", *EXHIBITS, *re.findall(r"(?m)^rule (\w+):", rules)}:
            raise SpecificationError(f"{self.studies[name].file}: '{name}' is a target already. Rename the file.")

    def _missing(self, studies: Iterable[str]) -> dict[Need, str]:
        return self.sources.missing(need for name in studies for need in self.sources.needs(self.studies[name]))

    @plainly
    def required(self, paths: list[str]) -> list[str]:
        """Pinned files that must be within reach."""
        if missing := self.sources.missing(map(Need, paths)):
            raise DataError(f"some files cannot be had.\n{self.sources.describe(missing)}")
        return paths

    @plainly
    def study_inputs(self, name: str) -> list[str]:
        if name not in self.studies:
            raise DataError(f"There is no study '{name}'. Restore config/studies/{name}.yaml.")
        if missing := self._missing([name]):
            raise DataError(f"the {name} study cannot be built.\n{self.sources.describe(missing)}")
        return self.studies[name].files

    @plainly
    def within_reach(self, studies: Iterable[str], extra_files: Iterable[str] = ()) -> list[str]:
        """Those of `studies` that can be built. The run's last lines tell of the rest."""
        studies = [name for name in studies if name in self.studies]
        needs = [need for name in studies for need in self.sources.needs(self.studies[name])]
        missing = self.sources.missing([*needs, *map(Need, extra_files)])
        lacking = [name for name in studies if self._missing([name])]
        if missing:
            unbuilt = [name for name, each in EXHIBITS.items() if each.study in lacking]
            unbuilt += [f"the {name} study" for name in lacking]
            message = f"Not built: {', '.join(unbuilt) or 'the variants that need these files'}.\n"
            message += self.sources.describe(missing)
            if self.config.require_data:
                raise DataError(f"require_data is set. {message}")
            self.ending.tell_of_skipped(message)
        return [name for name in studies if name not in lacking]

    @plainly
    def as_in_the_paper(self, name: str) -> str:
        check_paper_study(name, self.studies[name].study, str(self.studies[name].file))
        return name

    def paper_studies(self) -> list[str]:
        return [self.as_in_the_paper(name) for name in self.within_reach(STUDIES)]

    def exhibits(self) -> list[str]:
        studies = self.paper_studies()
        return [name for name, each in EXHIBITS.items() if each.study in (None, *studies)]

    @plainly
    def reachable_files(self) -> list[str]:
        """Of the pinned files that belong to no target of their own."""
        paths = self.sources.pinned_for(None)
        missing = self.sources.missing(map(Need, paths))
        return [path for path in paths if Need(path) not in missing]

    def provenance(self, keys: set[str] | None = None) -> dict[str, Any]:
        """The data and the configuration, or only these `keys` of it."""
        pins = [self.sources.pins[path] for path in self.sources.pinned_for(None)]
        return {
            "data_sha256": {pin.file: pin.sha256 for pin in pins},
            "seed": self.config.seed,
            "config": self.config.model_dump(mode="json", include=keys),
            "reduced": self.config.smaller_than_the_paper,
        }

    def record_provenance(self) -> None:
        files = sorted(path for folder in ("raw", "fred") for path in Path("data", folder).glob("[!.]*"))
        checksums = {path.name: sha256(path) for path in files if path.is_file()}
        write_json("results/provenance.json", self.provenance() | software() | {"data_sha256": checksums})
