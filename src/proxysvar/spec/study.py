"""The study file, format version 1. The docstrings under the fields are its reference documentation."""

from collections.abc import Iterable
from contextlib import suppress
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, field_serializer, model_validator

from proxysvar import limits
from proxysvar.errors import suggest
from proxysvar.infer.pretest_names import COMPOSITE, RECOMMENDED, parse_test_name
from proxysvar.spec.changes import SHARED_KEYS, changed
from proxysvar.spec.comparisons import Internal, ProjectionSettings, as_switch
from proxysvar.spec.fields import Covariance, Date, Listed, Name, Names, section
from proxysvar.spec.proxies import Approach, Direct, Dynamics, Indirect
from proxysvar.spec.sources import Series, Source
from proxysvar.spec.validation import Settings

FORMAT_VERSION = 1
CRITERIA = ("aic", "bic", "hq")


def _level(value: float) -> float:
    level = round(value / 100, 12) if 50 <= value < 100 else value
    if not 0 < level < 1:
        raise ValueError(f"{value:g} is not a confidence level. Give one between 0 and 1, such as 0.9.")
    return level


def _lags(value: Any) -> Any:
    text = str(value).strip().lower()
    if text not in CRITERIA and not (text.isdecimal() and int(text) > 0):
        raise ValueError(f"{value!r} is not a lag order. Give a whole number from 1 up, or one of aic, bic and hq.")
    return text if text in CRITERIA else int(text)


def _size(value: Any) -> Any:
    if hasattr(value, "to_dict") and all(isinstance(name, str) for name in value.index):
        value = value.to_dict()
    value = value.tolist() if hasattr(value, "tolist") else value
    if value is None:
        return None
    given = list(value.values()) if isinstance(value, dict) else value if isinstance(value, list | tuple) else [value]
    for each in given:
        try:
            usable = 1e-100 < abs(float(each)) < 1e100
        except (TypeError, ValueError):
            usable = False
        if not usable:
            raise ValueError(
                f"{each!r} is not a size. Give a number such as 0.25 or -1, in the target variable's units."
            )
    return value if isinstance(value, dict) else given


def _projections(value: Any) -> Any:
    """None stands for `false`."""
    if isinstance(value, dict | ProjectionSettings):
        return value
    if value is not None and as_switch(value) is None:
        raise ValueError(f"{value!r} is not understood. Give true, false, or a section such as {{lags: 4}}.")
    return {} if value is None or as_switch(value) else None


def _recursive(value: Any) -> Any:
    if value is None or as_switch(value) is not None:
        return bool(as_switch(value))
    if isinstance(value, str) or not isinstance(value, Iterable):
        raise ValueError(f"{value!r} is not an order. Give true, or list every variable, the slowest first.")
    return list(value)


def _robustness(value: Any) -> Any:
    if isinstance(value, dict) and all(isinstance(each, dict) for each in value.values()):
        return value or True
    if value is not None and as_switch(value) is None:
        raise ValueError(
            "give true for the usual checks, or add your own, each with a name and its changes, as in "
            "{Before 2008: {end: 2007M12}}."
        )
    return bool(as_switch(value))


def _pretest(name: str) -> str:
    if name not in COMPOSITE:
        parse_test_name(name)
    return name


def _version(value: int) -> int:
    if value != FORMAT_VERSION:
        raise ValueError(f"this program reads study files of version {FORMAT_VERSION}, not {value}. Upgrade proxysvar.")
    return value


Levels = Annotated[list[Annotated[float, AfterValidator(_level)]], Listed, Field(min_length=1, max_length=10)]
Size = Annotated[list[float] | dict[Name, float] | None, BeforeValidator(_size)]
PretestName = Annotated[str, AfterValidator(_pretest)]


class BootstrapSettings(Settings):
    """How the bootstrap resamples."""

    block_length: int | None = Field(None, ge=1)
    """By default, the largest integer below 5.03 T^(1/4). One gives the i.i.d. bootstrap."""
    centring: Literal["all", "nonzero", "none"] = "all"
    """Which of the resampled proxy values are centred."""
    band: Literal["hall", "percentile"] = "hall"
    """The type of the mbb band."""


class PretestSettings(Settings):
    """The pre-test of the proxies' strength."""

    test: PretestName = RECOMMENDED
    """The test that gives the verdict."""
    also: Annotated[list[PretestName], Listed] = ["dh_beta"]
    """Further tests to report."""
    significance: float = Field(0.05, gt=0, lt=0.5)
    """The test's level."""
    redraws: int | None = Field(None, ge=0, le=limits.REDRAWS)
    """How often the test is repeated on fresh draws. The verdict follows the majority. By default 100, or 3,000/N."""


class Multiplier(Settings):
    """A response over the target's own, divided by a share."""

    shock: Name
    """The target."""
    response: Name
    """The responding variable."""
    share: float | Name = Field(1.0, union_mode="left_to_right")
    """The target's level over the response's: a number, or a series to average over the study's sample."""
    kind: Literal["impact", "cumulative"] = "impact"
    """The response over the target's impact, or the sum of the responses over the sum of the target's."""
    cut: bool = False
    """Report the response to a fall in the target."""
    grid: tuple[float, float] | None = None
    """The multipliers that the several-shock Anderson-Rubin set searches, from lowest to highest."""


class RegimeSettings(Settings):
    """A benchmark identified by changes in volatility, with a separate VAR in each regime."""

    ends: Annotated[list[Date], Listed] = Field(min_length=1)
    """The last date of each regime but the final one."""
    free: list[str]
    """For B and for each later regime's change to it, a pattern such as "* 0; * *", where * is free."""
    variables: Names = []
    """The variables in the patterns' order. By default, the study's."""
    start: Date | None = None
    """The first regime's first row of data. By default, the study's."""


class Study(Settings):
    """A proxy-SVAR study."""

    version: Annotated[int, AfterValidator(_version)] = FORMAT_VERSION
    """The file format's version."""
    title: str = "Proxy-SVAR study"
    """The report's title."""
    simulated: bool = False
    """Label every result as coming from simulated data."""
    data: Annotated[list[Annotated[Source, section("file")]], Listed] = []
    """The data files: names, or sections with options."""
    series: dict[Name, Annotated[Series, section("column")]] = {}
    """Series that are not just a column of the same name."""
    frequency: Literal["daily", "weekly", "monthly", "quarterly", "annual"] | None = None
    """By default, the first variable's."""
    variables: Names = Field(min_length=2, max_length=limits.VARIABLES)
    """The VAR's variables."""
    lags: Annotated[int | str, BeforeValidator(_lags)]
    """The lag order, or aic, bic or hq to choose it."""
    max_lags: int = Field(12, ge=1)
    """The longest order that the criteria consider, if the sample allows."""
    deterministic: Literal["none", "constant", "trend", "quadratic"] = "constant"
    """With trend, a constant and a linear trend; with quadratic, the trend's square too."""
    seasonal: bool = False
    """Add a dummy for each month or quarter."""
    exogenous: Names = []
    """Series that enter every equation at the same date."""
    dummies: Annotated[list[Date], Listed] = []
    """Dates, or spans such as 2020M3..2020M6. Each date gets a dummy of its own."""
    start: Date | None = None
    """The first row of data, initial values included."""
    end: Date | None = None
    """The last row of data."""
    target: Names = Field(min_length=1)
    """The variables whose shocks are wanted. Each shock is named after its variable, and raises it on impact."""
    indirect: Annotated[Indirect, section("proxies")] | None = None
    """Proxies for other shocks: names, or a section."""
    direct: Annotated[Direct, section("proxies")] | None = None
    """Proxies for the target shocks: names, or a section."""
    internal: Annotated[Internal, section("proxies")] | None = None
    """A proxy for the target shock, to be ordered first inside the VAR: its name, or a section."""
    recursive: Annotated[bool | list[Name], BeforeValidator(_recursive)] = False
    """Also identify the shocks by Cholesky, which needs no proxy: true for the order of variables, or an order."""
    dynamics: Dynamics | None = None
    """The dynamics of each approach that does not set its own."""
    proxy_start: Date | None = None
    """The proxy_start of each approach that does not set its own."""
    proxy_end: Date | None = None
    """The proxy_end of each approach that does not set its own."""
    censored: Names = []
    """Proxies whose blanks are zeros."""
    horizon: int = Field(20, ge=0, le=limits.HORIZON)
    """The last horizon."""
    level: Levels = [0.9]
    """Confidence levels."""
    normalize: Literal["unit", "sd"] = "unit"
    """Shocks that move their own variable by one on impact, or by one standard deviation of the shock."""
    size: Size = None
    """The shock's impact on its own variable: a number, or one for each shock, listed or named. Negative for a cut."""
    cumulative: Names = []
    """Variables whose responses are summed over horizons."""
    multipliers: Annotated[list[Multiplier], Listed] = []
    """Multipliers to report."""
    covariance: Covariance = "hac"
    """The reduced form's covariance, for the delta and ar bands and for tests. The corrected bands always use hac."""
    hac_lags: int = Field(0, ge=0, le=limits.HORIZON)
    """Bartlett lags in the hac covariance. Zero is White's."""
    draws: int = Field(1999, ge=19, le=limits.DRAWS)
    """Bootstrap draws for the bands."""
    seed: int = Field(0, ge=0, lt=2**63)
    """The seed of every random stream."""
    bootstrap: BootstrapSettings = BootstrapSettings()
    """How the bootstrap resamples."""
    pretest: Annotated[PretestSettings, section("test")] = PretestSettings()
    """The pre-test."""
    assumptions: bool = False
    """Also test invertibility, which takes a bootstrap of its own."""
    projections: Annotated[ProjectionSettings | None, BeforeValidator(_projections)] = ProjectionSettings()
    """Local projections, which are estimated wherever the sample allows: false, or a section."""
    extra: Names = Field([], max_length=limits.VARIABLES)
    """Further series. Each is added to the VAR alone, and its response goes into the table extra."""
    robustness: Annotated[bool | dict[str, dict[str, Any]], BeforeValidator(_robustness)] = False
    """Write the robustness checks with the results: true, or further checks by name, each with its changes."""
    regimes: RegimeSettings | None = None
    """A benchmark identified by volatility regimes."""
    labels: dict[Name, str] = {}
    """Longer names for figures, tables and findings."""
    shock_labels: dict[Name, str] = {}
    """A name for each target's shock, such as {gs1: monetary policy}."""
    units: dict[Name, str] = {}
    """Units for figures, tables and findings."""

    @property
    def settings(self) -> dict[str, Any]:
        """Every setting, defaults included, so that saved results do not change when a default does."""
        return self.model_dump(mode="json")

    @property
    def approaches(self) -> dict[str, Approach]:
        """The sections that are set, in the order in which the verdict prefers them."""
        found = {name: each for name, each in vars(self).items() if isinstance(each, Approach)}
        # These two have few keys of their own, and take the defaults of the others.
        if self.internal:
            found["internal"] = Approach.model_construct(**dict(self.internal))
        if self.recursive:
            found["recursive"] = Approach.model_construct(proxies=[])
        return found

    @property
    def targets(self) -> list[int]:
        return [self.variables.index(name) for name in self.target]

    @property
    def sizes(self) -> list[float]:
        """One for each target."""
        if isinstance(self.size, dict):
            return [self.size.get(name, 1.0) for name in self.target]
        given = self.size or [1.0]
        return given * (len(self.target) // len(given))

    @property
    def cumulated(self) -> list[int]:
        return [self.variables.index(name) for name in self.cumulative if name in self.variables]

    @property
    def proxies(self) -> list[str]:
        """The internal proxy may be a direct one too."""
        external = [name for key, each in self.approaches.items() if key != "internal" for name in each.proxies]
        return external + [name for name in (self.internal.proxies if self.internal else []) if name not in external]

    @property
    def own_checks(self) -> dict[str, dict[str, Any]]:
        return self.robustness if isinstance(self.robustness, dict) else {}

    @property
    def used_series(self) -> list[str]:
        shares = [each.share for each in self.multipliers if isinstance(each.share, str)]
        projected = [*self.projections.controls, self.projections.state] if self.projections else []
        names = [*self.variables, *self.exogenous, *self.proxies, *shares, *projected, *self.extra]
        for changes in self.own_checks.values():
            with suppress(ValueError):  # A check that cannot run says why when its turn comes.
                names += Study(**changed(self.settings, changes) | {"robustness": False}).used_series
        return list(dict.fromkeys(name for name in names if name))

    @field_serializer("projections", mode="wrap")
    def _false_for_none(self, value: ProjectionSettings | None, serialise: Any) -> Any:
        return False if value is None else serialise(value)

    @model_validator(mode="before")
    @classmethod
    def _share_out(cls, settings: Any) -> Any:
        """Move the keys that stand for every approach into the sections, which alone are read afterwards."""
        if not isinstance(settings, dict):
            return settings
        settings = dict(settings)
        for key, sections in SHARED_KEYS.items():
            if settings.get(key) is not None:
                value = settings.pop(key)
                for name in (name for name in sections if settings.get(name) is not None):
                    given = settings[name]
                    settings[name] = {key: value} | (given if isinstance(given, dict) else {"proxies": given})
        return settings

    @model_validator(mode="after")
    def _names_agree(self) -> Self:
        if not self.approaches:
            raise ValueError("there is no proxy. Give direct or indirect proxies, or set recursive for Cholesky.")
        for names in ([*self.variables, *self.exogenous, *self.proxies, *self.extra], self.target):
            if repeated := [name for name in names if names.count(name) > 1]:
                raise ValueError(f"'{repeated[0]}' is listed twice. A series can play only one part in a study.")
        for key, names, kind, known in (
            ("target", self.target, "variables", self.variables),
            ("size", list(self.size) if isinstance(self.size, dict) else [], "targets", self.target),
            ("cumulative", self.cumulative, "variables", self.variables + self.extra),
            ("censored", self.censored, "proxies", self.proxies),
            ("multipliers", [each.shock for each in self.multipliers], "targets", self.target),
            ("multipliers", [each.response for each in self.multipliers], "variables", self.variables),
        ):
            if unknown := [name for name in names if name not in known]:
                raise ValueError(f"{key}: '{unknown[0]}' is not among the {kind}. {suggest(unknown[0], known)}")
        if isinstance(self.recursive, list) and self.recursive and sorted(self.recursive) != sorted(self.variables):
            raise ValueError(f"recursive: an order must list each variable once ({', '.join(self.variables)}).")
        if self.internal and len(self.target) > 1:
            raise ValueError("internal: the proxy inside the VAR identifies one shock. Keep one target.")
        if isinstance(self.size, list) and len(self.size) not in (1, len(self.target)):
            raise ValueError(f"size: give one number, or one for each target ({', '.join(self.target)}).")
        if self.size and self.normalize == "sd":
            raise ValueError("size sets the impact, and so does normalize sd. Keep one.")
        if self.direct and len(self.target) not in (1, len(self.direct.proxies)):
            raise ValueError(
                f"direct: there are {len(self.direct.proxies)} proxies for {len(self.target)} target shocks. "
                "Give one for each, in the targets' order."
            )
        return self
