"""A whole fit and a local projection, beside those of tsecon, the fastest peer that we know."""

from importlib.metadata import version

import numpy as np
import pandas as pd
from studies import OIL_VARIABLES, oil_data
from timing import ROUNDS, seconds_each

import proxysvar
from proxysvar.infer.projections.assembly import Projections
from proxysvar.infer.projections.sample import ProjectionSample
from proxysvar.infer.projections.two_stage import TwoStage
from proxysvar.model.var import lagged
from proxysvar.present.printed import Printed

HORIZON, DRAWS, LAGS = 20, 1_999, (2, 24)


def _fit_row(data: pd.DataFrame, lags: int) -> list[str]:
    import tsecon

    y, proxy = np.ascontiguousarray(data[OIL_VARIABLES]), data["kilian"].to_numpy()

    def ours() -> proxysvar.Results:
        return proxysvar.fit(data, OIL_VARIABLES, lags, "prod", direct="kilian", horizon=HORIZON, draws=DRAWS)

    def theirs() -> dict[str, np.ndarray]:
        return tsecon.proxy_svar_bands(y, proxy, lags=lags, horizon=HORIZON, n_boot=DRAWS)

    # Both sides must be estimating the same responses.
    estimates = ours().tidy().query("band == 'mbb'").pivot(index="horizon", columns="variable", values="estimate")
    np.testing.assert_allclose(estimates[OIL_VARIABLES], theirs()["point"], atol=1e-8)

    fit, with_bands, peer = seconds_each(ours, lambda: ours().tidy(), theirs)
    times = [f"{1e3 * each:,.0f}" for each in (peer, fit, with_bands)]
    return [str(lags), *times, f"{peer / fit:.1f}×", f"{peer / with_bands:.1f}×"]


def _projection_row(data: pd.DataFrame, lags: int) -> list[str]:
    import tsecon

    production, price, proxy = (data[name].to_numpy() for name in ("prod", "rpo", "kilian"))

    def ours() -> TwoStage:
        sample = ProjectionSample(
            y=np.column_stack([production, price]),
            rows=slice(lags, len(price)),
            instruments=proxy[lags:, None],
            controls=lagged(price[:, None], lags),
            lags=lags,
        )
        return Projections(sample=sample, target=0, horizon=HORIZON, hac_lags=lags + HORIZON // 2).two_stage_responses

    def theirs() -> dict[str, np.ndarray]:
        return tsecon.lp_iv(price, production, proxy, horizons=HORIZON, n_lag_controls=lags)

    # The peer takes lags + h Bartlett lags at horizon h, so the errors are the same at the middle horizon.
    np.testing.assert_allclose(ours().estimate[:, 1], theirs()["irf"], atol=1e-8)
    np.testing.assert_allclose(ours().standard_error[HORIZON // 2, 1], theirs()["se"][HORIZON // 2])

    own, peer = seconds_each(lambda: ours().standard_error, theirs, rounds=2 * ROUNDS)
    return [str(lags), f"{1e3 * peer:.1f}", f"{1e3 * own:.1f}", f"{peer / own:.1f}×"]


def tables() -> list[Printed]:
    data, peer = oil_data(), f"tsecon {version('tsecon')}"
    fit_header = ["Lags", "tsecon", "Our fit", "With every band", "Speed of the fit", "Speed with every band"]
    fit_note = (
        f"The data are Kilian's three oil variables and his proxy, with {DRAWS:,} moving-block draws and horizon "
        f"{HORIZON}. The peer is proxy_svar_bands in {peer}, which is written in Rust. Our fit also runs the pre-test "
        "and the residual tests. Every band means the whole table of responses, with the corrected and Anderson–Rubin "
        f"sets. A speed is tsecon's time over ours. Both use one thread, and each time is the median of {ROUNDS}."
    )
    projection_note = (
        f"The oil price is projected on production to horizon {HORIZON}, with the proxy as the instrument. The peer is "
        f"lp_iv in {peer}. Both give 2SLS estimates and Newey–West errors, with the price's own lags as controls. "
        "Ours is the numerical routine, without the tidy table."
    )
    return [
        Printed("Milliseconds for a proxy-SVAR", fit_header, [_fit_row(data, lags) for lags in LAGS], [fit_note]),
        Printed(
            "Milliseconds for a local projection",
            ["Lags", "tsecon", "Ours", "Speed"],
            [_projection_row(data, lags) for lags in LAGS],
            [projection_note],
        ),
    ]
