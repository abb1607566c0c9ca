"""Rewrite the JSON schemas and the docs' generated tables from the code. With --check, only name what is stale."""

import json
import re
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import yaml
from pydantic import BaseModel
from pydantic.json_schema import GenerateJsonSchema

ROOT = Path(__file__).resolve().parents[1]
sys.path.insert(0, str(ROOT / "workflow"))

from support.config import Config  # noqa: E402

from proxysvar.spec import study as spec  # noqa: E402

BLOCK = re.compile(r"(<!-- tools/write_reference.py: (\w+) -->\n).*?(<!-- end -->)", re.S)
STUDY_SECTIONS: dict[str, type[BaseModel]] = {
    "Top level": spec.Study,
    "Each entry of `data`": spec.Source,
    "Each entry of `series`": spec.Series,
    "`direct` and `indirect`": spec.Approach,
    "`direct` only": spec.Direct,
    "`indirect` only": spec.Indirect,
    "Each entry of `multipliers`": spec.Multiplier,
    "`internal`": spec.Internal,
    "`projections`": spec.ProjectionSettings,
    "`bootstrap`": spec.BootstrapSettings,
    "`pretest`": spec.PretestSettings,
    "`regimes`": spec.RegimeSettings,
}


class WithShorthands(GenerateJsonSchema):
    """Also allows what the models' validators accept: one item for a list, and a section's main value for it."""

    def function_before_schema(self, schema: Any) -> dict[str, Any]:
        whole, function = super().function_before_schema(schema), schema["function"]["function"]
        if schema["schema"]["type"] == "model-fields":  # A model's own validator adds no shorthand.
            return whole
        if function is spec.Listed.func:
            return {"anyOf": [whole, whole["items"]]}
        shorthands = ["string", "number", "array"] if "$ref" in whole else ["string", "number"]
        return {"anyOf": [whole, *({"type": each} for each in shorthands)]}


def table(header: list[str], rows: list[list[str]]) -> str:
    return "".join(f"| {' | '.join(row)} |\n" for row in [header, ["---"] * len(header), *rows])


def _shown(value: Any) -> str:
    if value in (None, [], {}) or isinstance(value, BaseModel):
        return ""
    return f"`{json.dumps(value).replace(chr(34), '')}`"


def _meaning(field: Any) -> str:
    choices = re.search(r"Literal\[(.*?)\]", str(field.annotation))
    listed = ", ".join(f"`{each}`" for each in re.findall("'(.*?)'", choices[1])) if choices else ""
    return field.description.replace("*", r"\*") + f" One of: {listed}." * bool(listed)


def study_keys() -> str:
    parts = []
    for heading, model in STUDY_SECTIONS.items():
        rows = [
            [f"`{name}`", "required" if field.is_required() else _shown(field.default), _meaning(field)]
            for name, field in model.model_fields.items()
            if model.__base__ is not spec.Approach or name not in spec.Approach.model_fields
        ]
        parts.append(f"### {heading}\n\n{table(['Key', 'Default', 'Meaning'], rows)}")
    return "\n".join(parts)


def _config_rows(settings: BaseModel, prefix: str = "") -> Iterator[list[str]]:
    for name, field in type(settings).model_fields.items():
        value = getattr(settings, name)
        if isinstance(value, BaseModel):
            yield from _config_rows(value, f"{prefix}{name}.")
        elif isinstance(value, list) and isinstance(value[0], BaseModel):
            yield [f"`{prefix}{name}`", "see the file", _meaning(field)]
            yield from ([key, "", meaning] for key, _, meaning in _config_rows(value[0], f"{prefix}{name}[]."))
        else:
            yield [f"`{prefix}{name}`", _shown(value), _meaning(field)]


def config_keys() -> str:
    config = Config(**yaml.safe_load((ROOT / "config/config.yaml").read_bytes()))
    return table(["Key", "Default", "Meaning"], list(_config_rows(config)))


def sources() -> str:
    pins = yaml.safe_load((ROOT / "config/sources.yaml").read_bytes())
    rows = [[f"[{name}]({pin['url']})", pin["credit"], pin["licence"]] for name, pin in pins.items()]
    return table(["File in `data/raw`", "Credit", "Licence of the repository that holds the copy"], rows)


def wanted_files() -> dict[Path, str]:
    blocks = {each.__name__: each() for each in (study_keys, config_keys, sources)}
    files = {
        page: BLOCK.sub(lambda found: found[1] + blocks[found[2]] + found[3], page.read_text(encoding="utf-8"))
        for page in [ROOT / "config/README.md", *ROOT.glob("docs/*.md")]
    }
    models: dict[str, type[BaseModel]] = {"config": Config, "study": spec.Study}
    for name, model in models.items():
        schema = model.model_json_schema(schema_generator=WithShorthands)
        files[ROOT / f"workflow/schemas/{name}.schema.json"] = json.dumps(schema, indent=1) + "\n"
    return files


def main(arguments: list[str]) -> None:
    for path, text in wanted_files().items():
        if not path.exists() or path.read_text(encoding="utf-8") != text:
            if arguments == ["--check"]:
                sys.exit(f"{path.relative_to(ROOT)} is out of date. Run: python tools/write_reference.py")
            path.write_text(text, encoding="utf-8")


if __name__ == "__main__":
    main(sys.argv[1:])
