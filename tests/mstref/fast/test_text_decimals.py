import math
import pickle
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

pytest.importorskip("numba")

from mstcheck.weights import parse_weight
from mstref.fast.text_decimals import (
    DecimalFloat,
    LongDecimals,
    concatenate,
    in_words,
    narrowed,
    parse_decimals,
)
from mstref.fast.text_fields import Shape, split_fields
from mstref.model.weights.codes import FixedPoint
from mstref.model.weights.columns import column
from mstref.model.weights.values import total

FLOATS = st.floats(allow_nan=False)
WORDS = st.one_of(
    FLOATS.map(repr),
    FLOATS.map("{:.18e}".format),
    st.floats(-1e6, 1e6).map("{:.3f}".format),
    st.integers(-(10**32), 10**32).map(str),
    st.from_regex(r"[+-]?[019]{1,16}\.?[019]{0,16}([eE][+-]?[0-9]{1,2})?", fullmatch=True),
    st.sampled_from(["-0", ".5", "5.", "+Infinity", "-INF", "1e1000", "1e-1000", "0e-9", "007"]),
)


def parse(words):
    data = np.frombuffer("".join(word + "\n" for word in words).encode(), np.uint8)
    return parse_decimals(data, split_fields(data, Shape(1, (0,)))[0])


def assert_exact(weights, expected):
    packed = in_words(weights)
    assert list(weights) == packed.tolist() == expected
    keys = packed.keys.tolist()
    assert [[a < b for a in keys] for b in keys] == [[a < b for a in expected] for b in expected]
    assert packed.code.encode(expected).tolist() == keys
    assert weights.total() == packed.total() == total(expected)


@settings(max_examples=200)
@given(st.lists(st.lists(WORDS, max_size=3), max_size=3))
@example([["0.1", "0.10000000000000001"], ["0.100000000000000001"], ["9007199254740993"]])
@example([["9.9999999999999999e50", "1e-51", "inf", "-inf"], ["1e51", "9e-52"]])
@example([[f"{sign}1.0000000000000000000{k}" for k in (3, 1, 3, 2) for sign in "-+"], ["7"]])
@example([["999999999999999999"], ["0.1"]])
def test_batches_of_decimals_keep_their_values_and_their_order(batches):
    weights = concatenate([parse(words) for words in batches])
    assert_exact(weights, [parse_weight(word) for words in batches for word in words])


@settings(max_examples=300)
@given(st.text("0019+-.eEinf/_", min_size=1, max_size=7))
@example("1e1001")
@example("10e1000")
@example("0.1e-1000")
@example("0.0e-1000")
@example("infinit")
@example("nan")
def test_the_kernel_takes_no_word_that_the_ordinary_parser_refuses(word):
    weights = parse([word])
    assert weights is None or weights[0] == parse_weight(word)


def test_each_kind_of_file_gets_the_narrowest_code():
    assert parse(["7", "-3"]).code == FixedPoint(0)
    assert parse(["7", "2.50"]).code == FixedPoint(2)
    assert parse(["0.30000000000000004", "1.2345678901234567e-05"]).code == DecimalFloat()
    assert isinstance(parse(["1.000000000000000056e-01", "1e+00"]), LongDecimals)
    assert parse(["1." + "0" * 32 + "1"]) is None


def test_columns_of_any_kinds_join_exactly():
    extremes = [-(2**63), 2**63 - 1]
    parts = [column(np.array(extremes)), parse(["0.1"]), parse(["1e-300"]).packed]
    expected = [*extremes, Decimal("0.1"), Decimal("1e-300")]
    assert_exact(concatenate(parts), expected)
    parts += [column(np.array([0.1, -math.inf])), narrowed([Fraction(1, 3)])]
    whole = pickle.loads(pickle.dumps(concatenate(parts)))
    assert_exact(whole, [*expected, 0.1, -math.inf, Fraction(1, 3)])


def test_a_weight_that_has_no_key_is_not_rounded_to_one():
    assert DecimalFloat().encode([0.1]) is None
    assert DecimalFloat().encode([Fraction(1, 3)]) is None
    assert DecimalFloat().encode([Decimal("1.00000000000000001")]) is None
    assert parse(["1e-300", "2e-300"]).packed.code.encode([Decimal("1.5e-300")]) is None
