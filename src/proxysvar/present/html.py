"""Self-contained HTML from templates. Every value is escaped."""

from base64 import b64encode
from typing import Any

from jinja2 import ChoiceLoader, Environment, PackageLoader, StrictUndefined


def data_uri(content: bytes, media_type: str) -> str:
    return f"data:{media_type};base64,{b64encode(content).decode()}"


def render(template: str, package: str = "proxysvar.present", **values: Any) -> str:
    """`package` holds the template, which may extend those of this package."""
    loader = ChoiceLoader([PackageLoader(package), PackageLoader("proxysvar.present")])
    environment = Environment(loader=loader, autoescape=True, undefined=StrictUndefined, trim_blocks=True)
    return environment.get_template(template).render(**values)
