"""What a weight is, and how one is written. No number is ever rounded."""

import math
import operator
import re
from collections.abc import Callable
from decimal import Decimal
from fractions import Fraction
from typing import Protocol, Self, TypeAlias

MAX_DIGITS = 1000
MAX_EXPONENT = 1000


class Weight(Protocol):
    """Anything totally ordered by `<`. Two weights are equal when neither is less."""

    def __lt__(self, other: Self, /) -> bool: ...


Number: TypeAlias = int | float | Fraction | Decimal
Edge: TypeAlias = tuple[int, int, Weight]
Order: TypeAlias = Callable[[Weight, Weight], bool]

_DECIMAL = re.compile(r"[+-]?(?=\.?[0-9])([0-9]*)(?:\.([0-9]*))?(?:[eE]([+-]?[0-9]+))?")
_FRACTION = re.compile(r"([+-]?)([0-9]+)/([0-9]+)")
_INFINITY = re.compile(r"[+-]?inf(inity)?", re.IGNORECASE | re.ASCII)


def _greater(a: Weight, b: Weight) -> bool:
    return b < a


def order(maximum: bool) -> Order:
    """Return "is lighter than". For a maximum forest it is reversed, and nothing is negated."""
    return _greater if maximum else operator.lt


def equal(a: Weight, b: Weight) -> bool:
    """Say whether neither weight is less."""
    return not (a < b or b < a)


def is_nan(weight: object) -> bool:
    """Say whether this is a NaN, which `equal` would take to equal everything."""
    return weight.is_nan() if isinstance(weight, Decimal) else bool(weight != weight)


def is_numpy_number(weight: object) -> bool:
    """Say whether this is one of NumPy's numbers. Their `<` rounds, so it is no total order."""
    kind = type(weight)
    return kind.__module__ == "numpy" and kind.__name__ not in ("datetime64", "timedelta64")


def quote(text: str) -> str:
    """Return a user's text for a message: short, and with control characters escaped."""
    shown = "".join(c if c.isprintable() else ascii(c)[1:-1] for c in text[:40])
    return f'"{shown}..."' if len(text) > 40 else f'"{shown}"'


def parse_weight(text: str) -> Number:
    """Return exactly the number that is written, or raise ValueError with the cause.

    >>> [parse_weight(text) for text in ("-7", "0.1", "1/3", "-inf")]
    [-7, Decimal('0.1'), Fraction(1, 3), -inf]
    """
    if len(text) < 20 and text.isdigit() and text.isascii():
        return int(text)
    too_long = f"has more than {MAX_DIGITS:,} digits"
    if len(text) > 2 * MAX_DIGITS + 10:
        cause = too_long
    elif match := _DECIMAL.fullmatch(text):
        whole, part, exponent = match.groups()
        if len((whole + (part or "")).lstrip("0")) > MAX_DIGITS:
            cause = too_long
        elif part is None and exponent is None:
            return int(text)
        elif (
            abs(int(exponent or 0)) <= MAX_EXPONENT
            and abs((number := Decimal(text)).adjusted()) <= MAX_EXPONENT
        ):
            return number
        else:
            cause = f"has an exponent past ±{MAX_EXPONENT:,}"
    elif match := _FRACTION.fullmatch(text):
        sign, numerator, denominator = match.groups()
        if max(len(numerator), len(denominator)) > MAX_DIGITS:
            cause = too_long
        elif int(denominator):
            return Fraction(int(sign + numerator), int(denominator))
        else:
            cause = "divides by zero"
    elif _INFINITY.fullmatch(text):
        return float(text)
    elif text.lower().lstrip("+-") == "nan":
        cause = "is NaN, which has no place in the order of weights"
    else:
        cause = "is not a number"
    raise ValueError(f"the weight {quote(text)} {cause}")


def format_weight(weight: object) -> str:
    """Return text that `parse_weight` reads back as the same value; a float's value is exact.

    >>> [format_weight(w) for w in (7, 2.0**-10, Fraction(1, 3), Decimal("-Infinity"))]
    ['7', '0.0009765625', '1/3', '-inf']
    """
    if isinstance(weight, int):
        return str(int(weight))
    if isinstance(weight, Fraction):
        return str(weight)
    if not isinstance(weight, float | Decimal) or is_nan(weight):
        raise ValueError(f"the weight {quote(repr(weight))} is not a number, so no file holds it")
    number = Decimal.from_float(weight) if isinstance(weight, float) else weight
    return str(number) if number.is_finite() else str(math.copysign(math.inf, number))
