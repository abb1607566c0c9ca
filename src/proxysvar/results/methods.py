"""The methods text of a finished study. Its wording is the job of `present.methods`."""

from collections.abc import Mapping
from typing import Any

from proxysvar.errors import SpecificationError, suggest
from proxysvar.present.methods.citations import FORMATS
from proxysvar.present.methods.facts import Facts
from proxysvar.present.methods.identification import approach_sentences, regime_sentences
from proxysvar.present.methods.inference import band_sentences, projection_sentences
from proxysvar.present.methods.model import model_sentences
from proxysvar.results.finished import Finished
from proxysvar.results.labels import labels_of
from proxysvar.results.paper_tables.choice import multiplier_definitions

SOFTWARE = "All estimates were computed with proxysvar"


def _facts(finished: Finished, report: Mapping[str, Any]) -> Facts:
    chosen = report["verdict"]["method"]
    return Facts(
        # An older file's settings lack the newer keys.
        report={**report, "settings": finished.study.settings},
        labels=labels_of(finished),
        methods=sorted(finished.methods, key=lambda name: name != chosen),
        robust=[name for name, method in finished.methods.items() if method.robust],
        impacts=[finished.shock_size(chosen, shock) for shock in range(len(finished.study.target))],
        multipliers=multiplier_definitions(finished),
    )


def methods_text(finished: Finished, diagnostics: Mapping[str, Any], format: str) -> str:
    """A short paragraph each on the VAR, on every approach, on the bands and on the projections."""
    if not isinstance(format, str) or format not in FORMATS:
        raise SpecificationError(f"The methods text has no format '{format}'. {suggest(str(format), FORMATS)}")
    facts = _facts(finished, diagnostics)
    parts = [model_sentences(facts), *(approach_sentences(facts, method) for method in facts.methods)]
    parts += [regime_sentences(facts), band_sentences(facts), projection_sentences(facts)]
    paragraphs = [text for sentences in parts if (text := " ".join(sentences))]
    paragraphs[-1] += (
        f" {SOFTWARE} {diagnostics['versions']['proxysvar']}, whose documentation gives the small-sample adjustments."
    )
    return FORMATS[format](paragraphs)
