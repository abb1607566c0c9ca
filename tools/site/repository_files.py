"""An MkDocs hook that brings in pages and files from outside docs/, so that links work as in the repository."""

import posixpath
import re
from pathlib import Path
from typing import Any

from mkdocs.structure.files import File, Files

ROOT = Path(__file__).resolve().parents[2]
PAGES = {"README.md": "index.md", "CONTRIBUTING.md": "contributing.md", "config/README.md": "configuration.md"}
SOURCES = {place: source for source, place in PAGES.items()}
LINK = re.compile(r"(?P<text>\[[^\]]*\])\((?!https?:|#)(?P<file>[^)#\s]+)(?P<anchor>#[^)]*)?\)")


def _source(place: str) -> str:
    return SOURCES.get(place, f"docs/{place}")


def _target(source: str, link: re.Match[str]) -> str:
    return posixpath.normpath(posixpath.join(posixpath.dirname(source), link["file"]))


def _place(source: str) -> str:
    """Other files become plain text, which a browser shows and does not download."""
    return source.removeprefix("docs/") if source.startswith("docs/") else PAGES.get(source, f"files/{source}.txt")


def on_files(files: Files, config: Any) -> Files:
    for source, place in PAGES.items():
        files.append(File.generated(config, place, abs_src_path=str(ROOT / source)))
    for page in files.documentation_pages():
        for target in {_target(_source(page.src_uri), link) for link in LINK.finditer(page.content_string)}:
            if (ROOT / target).is_file() and not files.get_file_from_path(_place(target)):
                files.append(File.generated(config, _place(target), abs_src_path=str(ROOT / target)))
    return files


def on_page_markdown(markdown: str, page: Any, **_: Any) -> str:
    place = page.file.src_uri

    def moved(link: re.Match[str]) -> str:
        target = _target(_source(place), link)
        if (ROOT / target).is_dir():
            return link["text"][1:-1]
        path = posixpath.relpath(_place(target), posixpath.dirname(place) or ".")
        return f"{link['text']}({path}{link['anchor'] or ''})"

    return LINK.sub(moved, markdown).replace("<details>", '<details markdown="1">')
