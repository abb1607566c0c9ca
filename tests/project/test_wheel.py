import subprocess
import sys
import zipfile

from kit.project import Project


def test_the_wheel_holds_the_whole_library_and_none_of_the_replication(tmp_path):
    source = Project.checkout(tmp_path / "checkout").path / "src"
    build = ["pip", "wheel", "--no-deps", "--no-build-isolation", "--no-index", source.parent]
    subprocess.run([sys.executable, "-m", *build], cwd=tmp_path, check=True)
    (wheel,) = tmp_path.glob("*.whl")
    held = {name for name in zipfile.ZipFile(wheel).namelist() if ".dist-info/" not in name}
    files = [file for file in source.glob("proxysvar/**/*") if file.is_file() and "__pycache__" not in file.parts]
    assert held == {file.relative_to(source).as_posix() for file in files}
    assert not {name.split("/")[1] for name in held} & {"paper", "landmarks", "battery", "monte_carlo"}
