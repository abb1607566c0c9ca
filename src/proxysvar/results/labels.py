"""A study's names and units, as figures, tables and sentences need them."""

from proxysvar.infer.bands.registry import BANDS, RECOMMENDED
from proxysvar.present.labels import Labels
from proxysvar.results.finished import Finished
from proxysvar.results.strength import strength


def labels_of(finished: Finished) -> Labels:
    study, pretests = finished.study, finished.analysis.pretests
    return Labels(
        variables=study.variables,
        targets=study.target,
        names=study.labels,
        units=study.units,
        cumulative=study.cumulative,
        cuts=[each.shock for each in study.multipliers if each.cut],
        sizes=None if study.normalize == "sd" else study.sizes,
        frequency=finished.analysis.data.frequency,
        simulated=study.simulated,
        bands={name: band.label for name, band in BANDS.items()},
        recommended=RECOMMENDED,
        weak=[method for method in pretests if strength(finished, method) == "weak"],
        shock_names=study.shock_labels,
        state=getattr(study.projections, "state", None),
    )
