from pathlib import Path

from command import Settings, run

from proxysvar.data.download import Pin, download
from proxysvar.data.http import Patience


def main(pin: Settings, offline: bool, patience: Settings, file: Path) -> None:
    download(Pin(**pin), file, offline, Patience(**patience))


if __name__ == "__main__":
    run(main)
