"""Every band. Tables, plots and experiments loop over these."""

from collections.abc import Iterable

from proxysvar.infer.bands.anderson_rubin import ANDERSON_RUBIN
from proxysvar.infer.bands.corrected import CORRECTED, CORRECTED_PATH
from proxysvar.infer.bands.delta import DELTA
from proxysvar.infer.bands.evidence import Drawn, Evidence
from proxysvar.infer.bands.grid_mbb_ar import GRID_MBB_AR
from proxysvar.infer.bands.mbb import MBB

# A table's rows come group by group. Add a band as a new last group, so that existing rows keep their places.
GROUPS = [
    (DELTA, MBB),
    (ANDERSON_RUBIN, GRID_MBB_AR),
    (CORRECTED, CORRECTED_PATH),
]
BANDS = {band.name: band for group in GROUPS for band in group}
RECOMMENDED = [CORRECTED.name, CORRECTED_PATH.name]


def draw_bands(evidence: Evidence, names: Iterable[str] | None = None) -> dict[str, Drawn]:
    """Those of the named bands, or of all, that apply."""
    return {name: drawn for name in names or BANDS if (drawn := BANDS[name].draw(evidence)) is not None}
