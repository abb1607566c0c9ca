"""The documentation site, built strictly and read from disk."""

import re
import subprocess
import sys

import pytest
from kit.shared import ROOT


@pytest.mark.slow
def test_the_site_builds_strictly_and_needs_no_network():
    """It is left in site/, for the reader. Building it runs the examples of the tutorial and the how-to pages."""
    done = subprocess.run(
        [sys.executable, "-m", "mkdocs", "build", "--strict"], cwd=ROOT, capture_output=True, text=True
    )
    assert done.returncode == 0, done.stderr
    pages = {path.name: path.read_text(encoding="utf-8") for path in (ROOT / "site").glob("*.html")}
    for path in (ROOT / "site").rglob("*.html"):
        assert not re.search(r'<(script|link|img)[^>]* (src|href)="(https?:)?//', path.read_text(encoding="utf-8")), (
            path
        )
    assert pages["bands.html"].count("<math") > 100
    assert "$" not in re.sub(r"<script.*?</script>", "", pages["bands.html"] + pages["projections.html"], flags=re.S)
    assert pages["tutorial.html"].count("data:image/png") == 4
    assert "The lag order, or the criterion that chooses it" in pages["api.html"]
    assert "Satterthwaite" in (ROOT / "site/search/search_index.js").read_text(encoding="utf-8")
