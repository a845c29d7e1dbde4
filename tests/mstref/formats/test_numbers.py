"""Columns of numbers."""

from fractions import Fraction

from hypothesis import given
from hypothesis import strategies as st

from mstcheck.weights import parse_weight
from mstref.formats.numbers import join_columns, parse_column

WORDS = st.from_regex(r"-?[0-9]{1,20}(\.[0-9]{0,19})?(e-?[0-9])?|1/3|\+7|\.5", fullmatch=True)


@given(st.lists(st.lists(WORDS, max_size=3), max_size=3))
def test_numbers_parsed_in_bulk_are_the_numbers_that_are_written(batches):
    expected = [Fraction(parse_weight(word)) for batch in batches for word in batch]
    assert list(map(Fraction, join_columns(list(map(parse_column, batches))))) == expected
