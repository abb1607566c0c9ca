"""How a page lays out in headless Chromium."""

import json
import os
import re
import shutil
import subprocess

import pytest

FLAGS = "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking"
FLAGS += " --disable-component-update --disable-sync --allow-file-access-from-files --dump-dom"
# A frame can be narrower than the smallest window that Chromium opens.
FRAME = """<iframe src="{url}" style="width: {width}px; border: 0" onload="
  const page = this.contentDocument, images = [...page.images];
  document.title = JSON.stringify({{
    width: page.documentElement.scrollWidth,
    images: images.length,
    scales: [...page.querySelectorAll('.picture .panels svg')].filter(panel => panel.clientWidth)
      .map(panel => panel.clientWidth / panel.viewBox.baseVal.width),
    whole: images.filter(image => image.clientWidth).length,
    broken: images.filter(image => !image.naturalWidth).length,
    outside: [...page.querySelectorAll('[src], link')].filter(tag => !(tag.src || tag.href).startsWith('data:')).length,
  }})"></iframe>"""


def layout(page, width, scratch):
    if not (browser := shutil.which("chromium") or shutil.which("chromium-browser")):
        pytest.skip("needs Chromium")
    (scratch / "frame.html").write_text(FRAME.format(url=page.as_uri(), width=width))
    command = [browser, *FLAGS.split(), f"--user-data-dir={scratch / 'profile'}"]
    command += ["--no-sandbox"] * (os.geteuid() == 0)
    shown = subprocess.check_output([*command, (scratch / "frame.html").as_uri()], text=True, timeout=120)
    return json.loads(re.search("<title>(.*)</title>", shown)[1])
