"""A monthly and a quarterly sample, dated in every way that people date them."""

import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from proxysvar import DataError, SpecificationError, read_table
from proxysvar.data.dates import parse_first_date, parse_period
from proxysvar.data.periods import label, labels

DAYS = [
    *("%Y-%m-%d", "%Y/%m/%d", "%Y%m%d", "%m/%d/%Y", "%d/%m/%Y", "%d.%m.%Y", "%d-%b-%Y", "%d-%b-%y", "%m/%d/%y"),
    *("%b %d, %Y", "%d %B %Y", "%d%b%Y", "%Y-%m-%d %H:%M:%S", "%Y-%m-%dT00:00:00Z", "%A, %B %d, %Y"),
]
MONTHS = ["%b %Y", "%B %Y", "%b-%y", "%Y-%m", "%Y:%m", "%Y%m", "%m/%Y", "%Y %b", "%YM%m", "%Y.%m", "%Y-M%m", "%b%Y"]
EITHER = {
    **{f"first day {form}": lambda p, form=form: p.start_time.strftime(form) for form in DAYS + MONTHS},
    **{f"last day {form}": lambda p, form=form: p.end_time.strftime(form) for form in DAYS + MONTHS},
    "1990M1": lambda p: f"{p.year}M{p.month}",
    "1990m1": lambda p: f"{p.year}m{p.month}",
    "1/1/1990": lambda p: f"{p.start_time.month}/1/{p.year}",
    "spreadsheet days": lambda p: str((p.start_time - pd.Timestamp("1899-12-30")).days),
    **{f"{n} decimals": lambda p, n=n: f"{p.year + (p.start_time.month - 1) / 12:.{n}f}" for n in (2, 3, 6)},
    "shortest decimals": lambda p: f"{p.year + (p.start_time.month - 1) / 12:.10g}",
}
QUARTERS = ["%YQ%q", "%Y:Q%q", "%Y-Q%q", "%Y Q%q", "%Yq%q", "Q%q %Y", "Q%q-%y", "%qQ%Y", "%Y:%q", "%Y.%q", "%Y%q"]
FORMS = {
    "M": EITHER | {"1990:1": lambda p: f"{p.year}:{p.month}"},
    "Q": EITHER
    | {form: lambda p, form=form: p.strftime(form) for form in QUARTERS}
    | {"1990:IV": lambda p: f"{p.year}:{['I', 'II', 'III', 'IV'][p.quarter - 1]}"},
}


def read(tmp_path, header, dates, **options):
    rows = [f"{date},{i}.5,{-i}.25" for i, date in dates]
    (tmp_path / "data.csv").write_text("\n".join([f"{header},x,y", *rows]))
    return read_table(tmp_path / "data.csv", **options)


@pytest.mark.parametrize(("frequency", "form"), [(code, form) for code, forms in FORMS.items() for form in forms])
def test_every_form_of_date(tmp_path, frequency, form):
    periods = pd.period_range("1998-04", periods=40, freq=frequency)
    dates = list(enumerate(f'"{FORMS[frequency][form](period)}"' for period in periods))
    for header, order in (("date", 1), ("", -1), ("obs", 1)):
        table = read(tmp_path, header, dates[::order])
        assert table.index.equals(periods)
        assert table["x"].tolist() == [i + 0.5 for i in range(40)]


@pytest.mark.parametrize(
    ("frequency", "header", "form"),
    [
        ("M", "year,month", "%Y,%m"),
        ("M", "Month,Year", "%b,%Y"),
        ("M", "year,month,day", "%Y,%m,15"),
        ("M", "Year,Period", "%Y,M%m"),
        ("Q", "year,quarter", "%Y,%q"),
        ("Q", "Year,Qtr", "%Y,Q%q"),
        ("Q", "year,month", "%Y,%m"),
        ("Q", "Year,Period", "%Y,%q"),
        ("M", "yy,m", "%Y,%m"),
        ("Q", "t,a", "%q,%Y"),
        ("Y", "year", "%Y"),
    ],
)
def test_dates_in_several_columns(tmp_path, frequency, header, form):
    periods = pd.period_range("1960-07", periods=30, freq=frequency)
    table = read(tmp_path, header, list(enumerate(periods.strftime(form)))[::-1])
    assert table.index.equals(periods)
    assert list(table) == ["x", "y"]


@given(frequency=st.sampled_from("MQ"), start=st.integers(0, 400), count=st.integers(14, 60), pick=st.integers(0, 999))
def test_any_span_in_any_form(tmp_path_factory, frequency, start, count, pick):
    periods = pd.period_range(pd.Period("1965-01", "M") + start, periods=count, freq="M")
    periods = pd.period_range(periods[0].start_time, periods=count, freq=frequency)
    write = list(FORMS[frequency].values())[pick % len(FORMS[frequency])]
    dates = enumerate(f'"{write(period)}"' for period in periods)
    assert read(tmp_path_factory.mktemp("span"), "date", dates).index.equals(periods)


def test_no_dates_gives_row_numbers_or_the_dates_asked_for(tmp_path):
    dates = list(enumerate([3.5, 1.25, 8.0, 2.0]))
    assert read(tmp_path, "z", dates).index.tolist() == [1, 2, 3, 4]
    assert read(tmp_path, "z", dates, first_date="1979M11").index.equals(
        pd.period_range("1979-11", "1980-02", freq="M")
    )


@pytest.mark.parametrize(
    ("dates", "frequency"),
    [
        ("2001-01-03 2001-01-31 2001-03-20 2001-05-15 2001-06-27", "D"),
        ("1950-06-25 1965-02-07 1979-12-24 2001-09-11", "D"),
        ("1950-07-01 1965-02-01 1980-01-01 2001-09-01", "M"),
        ("2001-01-03 2001-02-20 2001-03-27 2001-04-26 2001-05-31", "M"),
        (" ".join(f"{1990 + i // 12}-{i % 12 + 1:02d}-{9 + i * 5 % 14:02d}" for i in range(30) if i != 7), "M"),
        ("1990-03-23 1990-03-30 1990-04-06 1990-04-12 1990-04-20", "W-FRI"),
    ],
)
def test_irregular_dates_get_the_frequency_that_loses_nothing(tmp_path, dates, frequency):
    assert read(tmp_path, "date", enumerate(dates.split())).index.equals(pd.PeriodIndex(dates.split(), freq=frequency))


@pytest.mark.parametrize(
    ("text", "frequency", "period"),
    [
        *(("1995.03", "monthly", "1995-03"), ("1995.10", "monthly", "1995-10"), ("1995.25", "monthly", "1995-04")),
        *(("1995.01", "monthly", "1995-01"), ("1995.2", "quarterly", "1995Q2"), ("1995.5", "quarterly", "1995Q3")),
        *(("1995:2", "quarterly", "1995Q2"), ("1995Q2", "monthly", "1995-06"), ("1995", "quarterly", "1995Q4")),
    ],
)
def test_a_setting_is_read_at_the_studys_frequency(text, frequency, period):
    assert str(parse_period(text, frequency, "end", end=True)) == period


@pytest.mark.parametrize("text", ["1995.1", "1995.5", "1995.08"])
def test_an_ambiguous_setting_is_refused(text):
    with pytest.raises(SpecificationError, match="ambiguous"):
        parse_period(text, "monthly", "start")
    with pytest.raises(SpecificationError, match="does not show the frequency"):
        parse_first_date(text)


def test_an_ambiguous_day_and_month_must_be_settled(tmp_path):
    dates = list(enumerate(f"01/{month:02d}/1990" for month in range(1, 11)))
    with pytest.raises(DataError, match=r"column 'date'.*ambiguous in '01/02/1990'.*day_first"):
        read(tmp_path, "date", dates)
    assert [str(read(tmp_path, "date", dates, day_first=first).index[1]) for first in (True, False)] == [
        "1990-02",
        "1990-01-02",
    ]


@pytest.mark.parametrize(
    ("odd", "message"),
    [
        ("1990-02-01", "1990M2 appears twice"),
        ("1990-02-31", "'1990-02-31' is not a date in the calendar"),
        ("soon", "cannot read 'soon' as a date"),
        ("", "line 4 has values but no date"),
    ],
)
def test_a_faulty_date_is_named(tmp_path, odd, message):
    with pytest.raises(DataError, match=message):
        read(tmp_path, "date", enumerate(["1990-01-01", "1990-02-01", odd, "1990-04-01", "1990-05-01"]))


@given(st.sampled_from(["D", "W-FRI", "M", "Q", "Q-MAR", "Y"]), st.integers(-900, 900))
def test_a_whole_index_is_labelled_as_its_periods_are(code, first):
    index = pd.PeriodIndex.from_ordinals(range(first, first + 14), freq=code)
    assert labels(index) == [label(period) for period in index]
