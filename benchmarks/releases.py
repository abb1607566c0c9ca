"""This checkout beside a past release. The comparison is printed, and stays off the page."""

from pathlib import Path

from commands import FIT, cold_run
from trees import in_turns, this_checkout, timed, unpacked

from proxysvar.present.printed import Printed

MONETARY = f"""
import sys, warnings
sys.path.insert(0, {str(Path(__file__).parent.resolve())!r})
from studies import monetary_data, monetary_fit
from timing import seconds_each
warnings.simplefilter("ignore")
data = monetary_data()
print(*seconds_each(lambda: monetary_fit(data).summary()))
"""


def tables(revision: str) -> list[Printed]:
    with unpacked(revision) as then, this_checkout() as now:
        trees = [then, now]
        found = {
            "The default run, cold, with --cores 2": in_turns(lambda tree: cold_run(tree, 2), trees),
            "proxysvar fit on the oil data": in_turns(lambda tree: timed(tree, *FIT).seconds, trees),
            "A default fit and its summary, on Gertler and Karadi's data": in_turns(
                lambda tree: float(timed(tree, "-c", MONETARY).output), trees
            ),
        }
    rows = [[what, f"{old:.2f}", f"{new:.2f}", f"{new / old:.2f}"] for what, (old, new) in found.items()]
    header, note = ["Work", revision, "This checkout", "Ratio"], "Medians, with the two versions taking turns."
    return [Printed(f"Seconds, beside {revision}", header, rows, [note])]
