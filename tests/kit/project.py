"""A copy of the project to run Snakemake in."""

import atexit
import fcntl
import json
import os
import pickle
import re
import shutil
import subprocess
import sys
import tempfile
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path

import yaml

from kit import stand_ins
from kit.shared import ROOT
from proxysvar.storage.files import sha256

PARTS = ["Snakefile", "replicate", "check", "profiles", "config", "envs", "src", "workflow", "pyproject.toml"]
SMALL = {"simulations": 24, "chunks": 2, "draws": 99, "redraws": 5, "offline": True}
SMALL |= {"download": {"timeout": 2, "attempts": 2, "wait": 0}}


@cache
def launcher():
    command = [sys.executable, "-P", ROOT / "tests/kit/launcher.py"]
    process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True, bufsize=1)
    atexit.register(process.communicate)
    return process


@dataclass
class Project:
    path: Path
    environment: dict = field(default_factory=dict)
    # In place of this interpreter's Snakemake.
    command: list | None = None

    @classmethod
    def checkout(cls, path, mirror=""):
        path.mkdir()
        parts = [ROOT / name for name in [*PARTS, "README.md", "LICENSE"]]
        subprocess.run(["cp", "-a", *parts, path], check=True)
        return cls(path, {"PROXYSVAR_DATA_MIRROR": str(mirror)})

    @classmethod
    def small(cls, path):
        """With small sizes, and pinned to stand-in files whose "public" URLs lead nowhere."""
        project = cls.checkout(path, "stand-ins")
        stand_ins.write_all(path / "stand-ins")
        project.configure(**SMALL)
        project.pin_to("file:///nowhere")
        return project

    def copy(self, path):
        shutil.copytree(self.path, path, symlinks=True)
        return Project(path, dict(self.environment))

    def configure(self, **settings):
        file = self.path / "config/config.yaml"
        file.write_text(yaml.safe_dump(yaml.safe_load(file.read_text()) | settings))

    def pin_to(self, url):
        pins = {
            file.name: {"url": f"{url}/{file.name}", "sha256": sha256(file), "licence": "MIT", "credit": "simulated"}
            for file in (self.path / "stand-ins").iterdir()
        }
        (self.path / "config/sources.yaml").write_text(yaml.safe_dump(pins))

    def edit(self, file, old, new):
        text = (self.path / file).read_text()
        assert old in text
        (self.path / file).write_text(text.replace(old, new))

    def start(self, *arguments, **options):
        return subprocess.Popen(
            [*(self.command or [sys.executable, "-m", "snakemake"]), "--cores=2", *arguments],
            cwd=self.path,
            env=os.environ | self.environment,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
            **options,
        )

    def run(self, *arguments, succeeds=True, **options):
        if options or self.command:
            process = self.start(*arguments, **options)
            output, status = process.communicate()[0], process.returncode
        else:
            output, status = self._forked(["--cores=2", *map(str, arguments)])
        assert (status == 0) == succeeds, output[-6000:]
        assert "Traceback" not in output, output[-6000:]
        return output

    def _forked(self, arguments):
        with tempfile.NamedTemporaryFile("r") as output:
            request = [arguments, str(self.path), os.environ | self.environment, output.name]
            print(json.dumps(request), file=launcher().stdin)
            status = int(launcher().stdout.readline())
            return output.read(), status

    def plan(self, *arguments):
        """The jobs that a dry run lists, as "rule" or "rule:first wildcard". Targets and compiling are left out."""
        jobs = set()
        for block in re.split(r"(?m)^ *(?:local)?rule ", self.run("--dry-run", *arguments)):
            if (rule := re.match(r"(\w+):", block)) and "output:" in block and rule[1] != "compile_kernels":
                wildcard = re.search(r"wildcards: (?:folder=\w+, )?\w+=([^,\n]+)", block)
                jobs.add(f"{rule[1]}:{wildcard[1]}" if wildcard else rule[1])
        return jobs

    def files(self, *patterns):
        results = self.path / "results"
        return {str(file.relative_to(results)): file.read_bytes() for each in patterns for file in results.rglob(each)}

    def logs(self, rule):
        return "".join(file.read_text() for file in (self.path / "logs" / rule).rglob("*.log"))

    def json(self, file):
        return json.loads((self.path / file).read_text())


def made_once(tmp_path_factory, name, make):
    """What `make` returns for a new folder. It runs once for all tests, even when they run in several processes."""
    base = tmp_path_factory.getbasetemp()
    path = (base.parent if "PYTEST_XDIST_WORKER" in os.environ else base) / name
    with open(f"{path}.lock", "ab+") as record:
        fcntl.flock(record, fcntl.LOCK_EX)
        record.seek(0)
        if not (saved := record.read()):
            shutil.rmtree(path, ignore_errors=True)
            record.write(saved := pickle.dumps(make(path)))
    return pickle.loads(saved)
