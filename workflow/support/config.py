"""The workflow's configuration. The docstrings under the fields are its reference documentation."""

from itertools import product
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field

from proxysvar import limits
from proxysvar.spec.validation import Settings

Count = Annotated[int, Field(ge=1, le=100_000_000)]


class Download(Settings):
    """Patience with each download."""

    timeout: float = Field(gt=0)
    """Seconds for one attempt as a whole."""
    attempts: int = Field(ge=1, le=20)
    """Attempts at each place."""
    wait: float = Field(ge=0)
    """Seconds before the second attempt. Each later wait doubles. Unless it is 0, a rate limit is given a minute."""


class Optimisers(Settings):
    """Optimiser settings to try: every combination of the lists."""

    method: Literal["bfgs", "nelder_mead", "fminunc"]
    """The optimiser. The last imitates MATLAB's quasi-Newton solver."""
    start: list[Literal["truth", "estimate"]]
    """Start at the true parameters, or at the sample's estimate."""
    cap: list[Annotated[int, Field(ge=1, le=100_000)]]
    """Iterations for BFGS, or evaluations for the others."""
    weights: list[Literal["white", "draws", "identity", "blocks"]]
    """Weights from White's covariance, from the N draws, none, or from the covariance that blocks of four give."""
    signs: list[Literal["free", "normalised"]] = Field(default=["free"])
    """Keep each solve's sign, or make the shock raise its own variable."""


class SensitivitySizes(Settings):
    """Simulations for each cell or design of an experiment."""

    optimisers: Count
    """Table 1 under local optimisers."""
    tuning: Count
    """Table 1 with other block lengths and N."""
    pretests: Count
    """The pre-tests on and off the paper's design."""
    coverage: Count
    """Coverage of the bootstrap bands, and size of the tests."""


class Sensitivity(Settings):
    """The target `sensitivity`."""

    simulations: SensitivitySizes
    """How many simulations."""
    coverage_draws: int = Field(ge=19, le=limits.DRAWS)
    """Bootstrap draws in each simulation of the coverage experiment."""
    block_lengths: list[Annotated[int, Field(ge=1, lt=250)]]
    """Block lengths to try in Table 1."""
    draw_multiples: list[Annotated[float, Field(gt=0, le=30)]]
    """Values of N to try, as multiples of the square root of T."""
    optimisers: list[Optimisers]
    """Optimiser settings to try."""

    @property
    def optimiser_settings(self) -> list[dict[str, Any]]:
        return [
            {"method": method, "start": start, "cap": cap, "weights": weights, "signs": signs}
            for method, start, cap, weights, signs in dict.fromkeys(
                setting
                for each in self.optimisers
                for setting in product([each.method], each.start, each.cap, each.weights, each.signs)
            )
        ]


class CoverageSizes(Settings):
    """Simulations for each cell of an experiment."""

    main: Count
    """The seven main cases, on every design."""
    further: Count
    """Other shocks, models, windows and lag orders, on three designs."""
    verdict: Count
    """The band that the verdict picks, through the public interface."""
    assumptions: Count
    """Size and power of the tests of assumptions."""
    projections: Count = 1000
    """The local projections beside the VAR's band, on truths that the VAR does and does not contain."""
    comparisons: Count = 300
    """Cholesky, the internal instrument, multipliers, states, and the cautions about outlying dates."""


class Coverage(Settings):
    """The targets `coverage` and `assumptions`."""

    simulations: CoverageSizes
    """How many simulations."""
    chunk: Count
    """The most simulations in one job. Results do not depend on it."""


class Config(Settings):
    """The workflow's configuration."""

    seed: int = Field(ge=0, lt=2**63)
    """The seed of the simulations, and of every study that sets none."""
    simulations: Count
    """Replications for each cell of Table 1, and for Figure 1."""
    chunks: int = Field(ge=1, le=10_000)
    """Jobs that each experiment is split into. Results do not depend on it."""
    draws: int = Field(ge=39, le=limits.DRAWS)
    """Bootstrap draws for the bands of every study that sets none."""
    redraws: int = Field(ge=1, le=limits.REDRAWS)
    """How often the pre-test is repeated on fresh bootstrap draws, in every study that sets no number."""
    screen_threshold: float = Field(ge=0)
    """The first-stage Wald statistic that Figure 1's screened line requires."""
    offline: bool
    """Never try a public URL. A mirror is still used."""
    require_data: bool
    """Make missing data an error in the default run."""
    download: Download
    """Patience with each download."""
    housing_starts: Literal["fred_md", "fred"]
    """Take housing starts from the pinned FRED-MD file, or from FRED with FRED_API_KEY."""
    fred_vintage: Annotated[str, BeforeValidator(str), Field(pattern=r"^\d{4}-\d\d-\d\d$")]
    """The date on which FRED's housing starts are taken."""
    sensitivity: Sensitivity
    """The target `sensitivity`."""
    coverage: Coverage
    """The targets `coverage` and `assumptions`."""

    @property
    def smaller_than_the_paper(self) -> list[str]:
        full = {"simulations": 20_000, "draws": 1_999, "redraws": 1_000}
        return [f"{getattr(self, key):,} {key}" for key, size in full.items() if getattr(self, key) < size]


class PinnedFile(Settings):
    url: str
    sha256: str = Field(pattern=r"^[0-9a-f]{64}$")
    licence: str
    credit: str
