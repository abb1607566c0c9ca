"""Rewrite docs/tutorial.ipynb from docs/tutorial.md. With --check, only say whether it is stale."""

import re
import sys
from pathlib import Path

import nbformat

DOCS = Path(__file__).resolve().parents[1] / "docs"
KERNEL = {"name": "python3", "display_name": "Python 3", "language": "python"}


def notebook_text(page: str) -> str:
    page = re.sub(r" The same steps are\s+in \[a notebook\]\(tutorial.ipynb\)\.", "", page)
    makers = nbformat.v4.new_markdown_cell, nbformat.v4.new_code_cell
    parts = re.split(r"^```python\n(.*?)^```$", page, flags=re.S | re.M)
    cells = [makers[i % 2](part.strip(), id=f"cell-{i}") for i, part in enumerate(parts) if part.strip()]
    return f"{nbformat.writes(nbformat.v4.new_notebook(cells=cells, metadata={'kernelspec': KERNEL}))}\n"


if __name__ == "__main__":
    text, notebook = notebook_text((DOCS / "tutorial.md").read_text(encoding="utf-8")), DOCS / "tutorial.ipynb"
    if "--check" not in sys.argv:
        notebook.write_text(text, encoding="utf-8")
    elif notebook.read_text(encoding="utf-8") != text:
        sys.exit("docs/tutorial.ipynb is out of date. Run: python tools/write_notebook.py")
