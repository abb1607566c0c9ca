"""The time of ./check. It is slow, so it is measured only on request."""

from trees import run_in, unpacked

from proxysvar.present.printed import Printed

SET_UP = "root=.; . envs/activate.sh; set_up requirements.txt requirements-check.txt"


def tables() -> list[Printed]:
    with unpacked("HEAD") as clone:
        run_in(clone, ["sh", "-ec", SET_UP])
        row = ["./check", f"{run_in(clone, ['./check']).seconds:.0f}"]
    return [Printed("The checks", ["Command", "Seconds"], [row], ["In a fresh clone. Set-up is not included."])]
