import numpy as np
import pytest

from proxysvar import SpecificationError
from proxysvar.model.grammar import parse_restrictions

VARIABLES, TARGETS = ["tax", "spending", "real GDP"], ["spending", "tax"]
A = np.array([[2.0, 3.0, 5.0], [7.0, 11.0, 13.0]])
B = np.array([[17.0, 19.0], [23.0, 29.0], [31.0, 37.0]])


@pytest.mark.parametrize(
    ("text", "left", "right"),
    [
        ("spending does not respond to real GDP on impact", 5, 0),
        ("spending doesn’t react to  'real GDP' within the quarter.", 5, 0),
        ("real GDP does not respond to the tax shock on impact", 37, 0),
        ("the spending shock has no impact on tax", 17, 0),
        ("the elasticity of tax to real GDP is 2.5", 13 + 2.5 * 7, 0),
        ("A[tax, spending] = 0", 11, 0),
        ("B[real GDP, spending] − 2*B[tax, tax] + 1 = 1e-1 - A[spending, tax]", 31 - 2 * 19 + 2, -0.9),
    ],
)
def test_each_form_means_what_it_says(text, left, right):
    parsed = parse_restrictions([text], VARIABLES, TARGETS)
    assert (parsed.combine(A, B)[0], parsed.values[0]) == pytest.approx((left, right))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("spendng does not respond to tax", "Did you mean 'spending'"),
        ("real GDP does not respond to tax", "'real GDP' is not a target"),
        ("tax does not respond to tax", "one variable twice"),
        ("tax is small", "Cannot read"),
        ("A[tax] = 0", "Cannot read"),
        ("A[tax, tax] = 1e999", "Cannot read"),
        ("A[tax, tax] = A[tax, tax]", "restricts nothing"),
    ],
)
def test_a_bad_restriction_is_explained(text, message):
    with pytest.raises(SpecificationError, match=message):
        parse_restrictions([text], VARIABLES, TARGETS)
