"""An MkDocs hook that makes the search work in pages opened from disk, where a browser loads no worker from a file."""

import json
from pathlib import Path
from typing import Any

SCRIPT = """if (location.protocol === "file:") {{
  const NativeWorker = Worker, source = new Blob([{source}], {{type: "text/javascript"}});
  window.Worker = function () {{ return new NativeWorker(URL.createObjectURL(source)); }};
}}
"""


def on_post_build(config: Any) -> None:
    site = Path(config.site_dir)
    (worker,) = site.glob("assets/javascripts/workers/search.*.js")
    script = SCRIPT.format(source=json.dumps(worker.read_text(encoding="utf-8")))
    (site / config.extra["polyfills"][0]).write_text(script, encoding="utf-8")
