"""The study file's keys `data` and `series`. The docstrings under the fields are their reference documentation."""

from typing import Annotated, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from proxysvar.data.formula_syntax import parse_formula
from proxysvar.spec.fields import Date, Listed, Name, Names
from proxysvar.spec.validation import Settings

Step = Literal["log", "exp", "diff", "lag", "lead", "detrend", "seasonal", "anomaly", "percent"]


class Source(Settings):
    """A data file. Every option overrides what would be detected."""

    file: str
    """A CSV, TSV, Excel, Stata or MATLAB file, relative to the study file."""
    date: Names = Field([], max_length=3)
    """The column of dates, or the year column and then the month or quarter column."""
    first_date: Date | None = None
    """The first row's date, for a file without dates."""
    day_first: bool | None = None
    """Whether 01/02/1990 is in February."""
    decimal: Literal[".", ","] | None = None
    """The decimal mark."""
    separator: str | None = None
    """The character between cells."""
    encoding: str | None = None
    """A Python codec name, such as cp1250."""
    sheet: str | None = None
    """The worksheet's name; in a MATLAB file, a struct or one of the table's variables."""
    header: int | None = Field(None, ge=1)
    """The line that holds the columns' names, or the dates if they run across, counting from one."""
    missing: Annotated[list[Annotated[str, BeforeValidator(str)]], Listed] | None = None
    """Values that mean a blank, such as -999. With none among them, no other number is suspected of being a code."""
    names: Names = []
    """The column that names the series, in a file whose series are in rows. Several are joined by full stops."""


class Series(Settings):
    """A series made from a column, from FRED or by a formula. The steps run in the order of these keys."""

    column: Name | None = None
    """The column; by default, the series' own name."""
    file: str | None = None
    """The file, when several have that column."""
    sheet: str | None = None
    """The worksheet, when several have that column."""
    fred: str | None = Field(None, pattern=r"^\w+$")
    """A FRED id instead of a column. Needs FRED_API_KEY."""
    vintage: Annotated[Date, Field(pattern=r"^\d{4}-\d\d-\d\d$")] | None = None
    """The date, as 2019-10-31, on which the FRED series is taken. By default, the latest."""
    formula: str | None = None
    """Arithmetic on columns and other series instead of one column, with log, exp, diff, lag and lead."""
    minus: Name | None = None
    """A column to subtract."""
    over: Name | None = None
    """A column to divide by."""
    aggregate: Literal["mean", "sum", "first", "last"] | None = None
    """How to bring a finer series to the study's frequency."""
    transform: Annotated[list[Step], Listed] = []
    """Steps, in order. detrend removes a line, seasonal STL's season, anomaly each season's mean; percent is × 100."""

    @model_validator(mode="after")
    def _formula_stands_alone(self) -> Self:
        if self.formula is not None:
            parse_formula(self.formula)
            for key in ("column", "fred", "minus", "over"):
                if getattr(self, key):
                    raise ValueError(f"there is both a formula and {key}. Keep one, or make two series of them.")
        return self
