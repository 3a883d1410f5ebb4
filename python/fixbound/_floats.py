"""What a float is taken to mean: the simplest fraction within a few units of its last place."""

from __future__ import annotations

import re
import sys
from collections.abc import Mapping
from fractions import Fraction
from typing import Any, NamedTuple

from ._numbers import short_fraction

UNITS = 4
DOUBLE_BITS = 53


class Float(NamedTuple):
    """A binary float of any width that is not negative."""

    value: Fraction
    bits: int
    shown: str


def as_float(number: Any) -> Float | None:
    """The size of a finite float of Python, NumPy or SymPy."""
    if isinstance(number, float):
        return Float(Fraction(abs(number)), DOUBLE_BITS, repr(abs(float(number))))
    numpy, sympy = sys.modules.get("numpy"), sys.modules.get("sympy")
    if numpy is not None and isinstance(number, numpy.floating):
        # A long double is mostly a double that was widened.
        bits = min(int(numpy.finfo(type(number)).nmant) + 1, DOUBLE_BITS)
        return Float(Fraction(*abs(number).as_integer_ratio()), bits, str(abs(number)))
    if sympy is not None and isinstance(number, sympy.Float):
        ratio = abs(sympy.Rational(number))
        return Float(Fraction(int(ratio.p), int(ratio.q)), int(number._prec), str(abs(number)))
    return None


def simplest_between(low: Fraction, high: Fraction) -> Fraction:
    """The fraction of least denominator from low > 0 to high, by continued fractions."""
    a, b, c, d = low.numerator, low.denominator, high.numerator, high.denominator
    p, q, earlier_p, earlier_q = 1, 0, 0, 1
    while True:
        whole = -(-a // b)
        if whole * d <= c:
            return Fraction(whole * p + earlier_p, whole * q + earlier_q)
        whole -= 1
        p, q, earlier_p, earlier_q = whole * p + earlier_p, whole * q + earlier_q, p, q
        a, b, c, d = d, c - whole * d, b, a - whole * b


def last_place(value: Fraction, bits: int) -> Fraction:
    # The denominator is a power of 2.
    return Fraction(2) ** (value.numerator.bit_length() - value.denominator.bit_length() + 1 - bits)


def read_alone(number: Float) -> Fraction:
    slack = UNITS * last_place(number.value, number.bits)
    simplest = simplest_between(number.value - slack, number.value + slack)
    # Near 1e-20 every 1/k is within reach, and the least k would hide the decimal that was typed.
    typed = Fraction(number.shown)
    is_short = len(number.shown.partition("e")[0].replace(".", "").strip("0")) <= 3
    return typed if is_short and simplest.denominator > 10**9 else simplest


def read_together(numbers: list[Float]) -> list[Fraction]:
    """Where b and 1 - b both occur, they sum to 1.

    The subtraction leaves the small one with the error of the large one, which may be many units of
    its own last place: 1 - 0.99 is 0.010000000000000009.
    """
    readings = [read_alone(number) for number in numbers]
    large = {(number.value, number.bits): place for place, number in enumerate(numbers)
             if Fraction(1, 2) < number.value < 1}
    partners: dict[int, list[int]] = {}
    for place, number in enumerate(numbers):
        if number.value < Fraction(1, 2):
            scale = 2 ** number.bits
            partner = large.get((Fraction(round((1 - number.value) * scale), scale), number.bits))
            if partner is not None:
                partners.setdefault(partner, []).append(place)
    for partner, places in partners.items():
        small = min((readings[place] for place in places), key=lambda value: value.denominator)
        # By chance alone, the large one's wider reach gives it a somewhat smaller denominator.
        if 1000 * readings[partner].denominator < small.denominator:
            small = 1 - readings[partner]
        readings[partner] = 1 - small
        for place in places:
            readings[place] = small
    return readings


class FloatReader:
    """Stands in for the floats of one method while its text is made, and then reads them all."""

    def __init__(self) -> None:
        self._places: dict[Float, int] = {}
        self._texts: list[str] = []
        self.readings: dict[str, Fraction] = {}

    def mark(self, number: Float) -> str:
        return f"\0{self._places.setdefault(number, len(self._places))}\0"

    def resolve(self, text: str) -> str:
        if len(self._texts) < len(self._places):
            values = read_together(list(self._places))
            self.readings = {number.shown: value for number, value in zip(self._places, values)}
            self._texts = [str(value) for value in values]
        return re.sub("\0([0-9]+)\0", lambda mark: self._texts[int(mark[1])], text)


def note_on(readings: Mapping[str, Fraction]) -> list[str]:
    if not readings:
        return []
    shown = [f"{text} as {short_fraction(value)}" for text, value in list(readings.items())[:3]]
    more = f", and {len(readings) - 3} more" if len(readings) > 3 else ""
    return [f"Each float was read as the simplest fraction near it: {', '.join(shown)}{more}."]
