"""What the report says under each figure."""

from proxysvar.present.labels import Picture

POINTWISE = (
    "The line is the estimate, corrected for the VAR's small-sample bias. The shaded bands are confidence bands for "
    "one horizon at a time."
)
LEAST_SQUARES = "The black dashes are the uncorrected least-squares estimate, drawn because the correction is large."
UNBOUNDED = "Where a confidence set is unbounded, the data cannot rule out values of any size."
MULTIPLIERS = {
    "impact": "An impact-scaled multiplier is the response at each horizon, divided by the shock's initial effect on "
    "its own variable.",
    "cumulative": "A ratio of sums is the response summed up to each horizon, divided by the same sum for the shock's "
    "own variable.",
}
SHARE = "The ratio is then divided by the share that the study states, which turns percentages into amounts."
CAPTIONS = {
    "irf": f"Each panel shows how one variable responds to the shock. {POINTWISE}",
    "bands": "These are the same responses under each way of making a confidence band. The shaded one is the corrected "
    "band. The others are shown for comparison with published work, and can be too narrow in a small sample.",
    "multipliers": POINTWISE,
    "extra": f"Each of these series was added to the VAR by itself, and the model was estimated again. {POINTWISE}",
    "projections": "A local projection estimates the response at each horizon by a regression of its own, so it does "
    "not rely on the VAR's dynamics. It is also less precise. The projections and their bands are drawn over the VAR's "
    "shaded band. If the two disagree over many horizons, doubt the VAR.",
    "projected_multipliers": "The local projections estimate this ratio by one regression for each horizon. They are "
    "drawn over the VAR's shaded band for the same ratio.",
    "comparison": "Each thin line is the estimate after one change to the study. The thick line and the shaded band "
    "are those of the study itself. A line that leaves the band shows a choice that matters, but it is not a test, "
    "because each line has an error of its own.",
    "coverage": "We simulated samples from the fitted model, and counted how often each band held the true response. "
    "A reliable band stays near the grey strip. The samples have this study's length and proxy strength, and normal "
    "shocks. For the band that covers the whole path, a sample counts only if the band holds every horizon.",
    "regimes": "Here the shocks are identified by changes in volatility between periods, without a proxy. They are of "
    "one standard deviation, unless the study states a size. The bands are percentiles of a bootstrap that resamples "
    "the residuals within each period.",
    "variance": "Each panel shows the share of a variable's forecast error variance that the shock explains, corrected "
    "for small-sample bias. These bands may be too narrow if a proxy is weak.",
    "shocks": "This is the estimated shock at each date, in standard deviations. Its largest values should fall on "
    "events that you recognise.",
    "history": "The grey line is the movement in each series that is due to all the shocks since the sample began. "
    "Each coloured line is the part that is due to one identified shock, with a band for one date at a time. The rest "
    "of the series comes from its initial values and from terms such as the constant, and is in history.csv.",
}


def caption(picture: Picture, legend: list[str]) -> str:
    """`legend` has the labels of what was drawn."""
    table, name = picture.table, picture.name
    name = "bands" if name == "irf" and table["band"].nunique() > 1 else name
    kinds = [MULTIPLIERS[kind] for kind in table["kind"].unique()] + [SHARE] if "multiplier" in table else []
    notes = [LEAST_SQUARES] * (name != "bands" and "Least-squares estimate" in legend)
    notes += [UNBOUNDED] * any("unbounded" in label for label in legend)
    return " ".join([*kinds, CAPTIONS[name], *notes])
