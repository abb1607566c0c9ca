"""The sentences of a table's note that say where its numbers come from."""

from collections.abc import Sequence

from proxysvar.present.finding_words import amount
from proxysvar.present.labels import Labels
from proxysvar.present.printed import counted, listed
from proxysvar.results.finished import Finished
from proxysvar.results.labels import labels_of

IDENTIFIED_BY = {
    "direct": "Identification is by {proxies} as {external}",
    "indirect": "Identification is by {proxies} as {external} for other shocks",
    "internal": "Identification is by {proxies} as an internal instrument",
    "recursive": "Identification is recursive (Cholesky)",
}


def size_note(labels: Labels, shocks: Sequence[str]) -> str:
    if labels.sizes is None:
        return f"{'The' if len(shocks) == 1 else 'Each'} shock is of one standard deviation."
    return " ".join(
        f"The {labels.shock(shock)} {'raises' if size > 0 else 'lowers'} {labels.name(shock)} by "
        f"{amount(abs(size), shock, labels)} on impact."
        for shock, size in zip(labels.targets, labels.sizes, strict=True)
        if shock in shocks
    )


def projection_note(finished: Finished, method: str) -> str:
    sample = finished.projections(method)[0].linear.sample
    instrument = "the shock that the VAR estimates" if sample.shock else "the proxy"
    if sample.instruments.shape[1] > 1:
        instrument = "a combination of the proxies"
    return (
        f"Each horizon has its own regression, with {instrument} as the instrument and {counted(sample.lags, 'lag')} "
        f"of the controls. There are {sample.count:,} observations on impact."
    )


def source_note(finished: Finished, method: str, table: str = "irf") -> str:
    """The identification, and for a table from the study's own VAR its lags and sample."""
    sample, labels = finished.analysis.fits[method].diagnostics["sample"], labels_of(finished)
    names = [labels.name(name) for name in finished.study.approaches[method].proxies]
    text = IDENTIFIED_BY.get(method, f"Identification is by the {method} approach").format(
        proxies=listed(names or [""]), external="an external instrument" if len(names) == 1 else "external instruments"
    )
    if table in ("projections", "projected_multipliers", "extra"):
        return f"{text}."
    if finished.methods[method].external and sample["proxy_rows"] < sample["residuals"]:
        text += f", from {sample['proxy_first']} to {sample['proxy_last']}"
    return (
        f"{text}, in a VAR with {counted(sample['lags'], 'lag')} whose residuals run from {sample['first_residual']} "
        f"to {sample['last_residual']}."
    )
