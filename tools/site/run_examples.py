"""An MkDocs hook that runs a page's Python examples, and shows what each prints and draws."""

import base64
import contextlib
import html
import io
import re
import tempfile
from typing import Any

import matplotlib
from matplotlib import pyplot

PAGES = ("tutorial.md", "how-to/figures.md", "how-to/projections.md", "how-to/robustness.md")
EXAMPLE = re.compile(r"^```python\n(.*?)^```$", re.S | re.M)


def _figures() -> list[str]:
    images = []
    for number in pyplot.get_fignums():
        figure, png = pyplot.figure(number), io.BytesIO()
        figure.savefig(png, format="png", dpi=100)
        source, title = base64.b64encode(png.getvalue()).decode(), html.escape(" ".join(figure.get_suptitle().split()))
        images.append(f'<p><img alt="{title}" src="data:image/png;base64,{source}"></p>')
    pyplot.close("all")
    return images


def on_page_markdown(markdown: str, page: Any, **_: Any) -> str:
    if page.file.src_uri not in PAGES:
        return markdown
    matplotlib.use("agg")
    names: dict[str, Any] = {}

    def with_output(example: re.Match[str]) -> str:
        with contextlib.redirect_stdout(io.StringIO()) as printed:
            exec(compile(example[1], page.file.src_uri, "exec"), names)
        text = [f"```{{.text .printed .no-copy}}\n{printed.getvalue().rstrip()}\n```"] * bool(printed.getvalue())
        return "\n\n".join([example[0], *_figures(), *text])

    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        return EXAMPLE.sub(with_output, markdown)
