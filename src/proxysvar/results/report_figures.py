"""Which figures a study's report has, and in which section."""

from collections.abc import Mapping

import pandas as pd

from proxysvar.present.labels import Picture
from proxysvar.results.compared import Compared
from proxysvar.results.comparison_figure import comparison_picture
from proxysvar.results.figures import FURTHER, picture, whole_table_picture
from proxysvar.results.finished import Finished

PROJECTED = {"multipliers": "projected_multipliers", "irf": "projections"}


def report_pictures(
    finished: Finished, tables: Mapping[str, pd.DataFrame], advised: str = "irf", compared: Compared | None = None
) -> dict[str, list[Picture]]:
    """`advised` is the verdict's table. If it is the projections, they stand beside the VAR's figures."""
    shown = list(PROJECTED) if finished.study.multipliers else ["irf"]
    beside = advised == "projections"
    main, *others = ([name, *[PROJECTED[name]] * beside] for name in shown)
    responses = [name for names in others for name in names] + ["extra"]
    checks = [] if beside else [PROJECTED[name] for name in shown]
    irf = tables["irf"]
    widest = irf[irf["level"] == irf["level"].max()]
    sections = {
        "main": [picture(finished, name) for name in main],
        "robustness": [comparison_picture(compared, name) for name in shown] if compared else [],
        "responses": [picture(finished, name) for name in responses],
        "checks": [picture(finished, name) for name in checks]
        + [whole_table_picture(finished, "coverage", tables["coverage"])],
        "others": [whole_table_picture(finished, "irf", rows) for _, rows in widest.groupby("method", sort=False)],
        "further": [whole_table_picture(finished, name, tables[name]) for name in FURTHER],
    }
    return {section: [each for each in pictures if len(each.table)] for section, pictures in sections.items()}
