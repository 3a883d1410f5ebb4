"""Numbers of any length, to and from the library's text."""

from __future__ import annotations

import dataclasses
from collections.abc import Iterable, Mapping
from fractions import Fraction
from typing import Any

from . import _core

# sys.set_int_max_str_digits allows no limit below 640.
SHORT_DIGITS = 600


def read_integer(text: str) -> int:
    return int(text) if len(text) <= SHORT_DIGITS else int(_core.change_base(text, 10, 16), 16)


def write_integer(value: int) -> str:
    if value.bit_length() <= 3 * SHORT_DIGITS:
        return str(value)
    return _core.change_base(format(value, "x"), 16, 10)


def write_fraction(value: Fraction) -> str:
    top = write_integer(value.numerator)
    return top if value.denominator == 1 else f"{top}/{write_integer(value.denominator)}"


def abridge(text: str, width: int = 40) -> str:
    return text if len(text) <= width else f"{text[:width // 2 - 2]}...{text[2 - width // 2:]}"


def short_fraction(value: Fraction) -> str:
    return "/".join(abridge(part, 24) for part in write_fraction(value).split("/"))


class LongFraction(Fraction):
    """A Fraction that prints and pickles, although it is past Python's limit on digits."""

    __slots__ = ()

    def __str__(self) -> str:
        return write_fraction(self)

    def __repr__(self) -> str:
        return f"Fraction({write_integer(self.numerator)}, {write_integer(self.denominator)})"

    def __reduce__(self) -> tuple[Any, ...]:
        return _coprime, (self.numerator, self.denominator)


def _coprime(top: int, bottom: int) -> Fraction:
    # The constructor would take a gcd, which is quadratic: minutes for a million digits.
    made = LongFraction()
    setattr(made, "_numerator", top)
    setattr(made, "_denominator", bottom)
    return made


def read_fraction(text: str) -> Fraction:
    """From "17/28", which the library writes in lowest terms."""
    top, _, bottom = text.partition("/")
    make = Fraction if len(text) <= SHORT_DIGITS else _coprime
    return make(read_integer(top), read_integer(bottom or "1"))


def read_fractions(texts: Iterable[str]) -> list[Fraction]:
    return [read_fraction(text) for text in texts]


def read_decimal(text: str) -> Fraction:
    whole, _, decimals = text.partition(".")
    value = Fraction(read_integer(whole + decimals), 10 ** len(decimals))
    return value if len(text) <= SHORT_DIGITS else _coprime(value.numerator, value.denominator)


def to_float(value: Fraction) -> float:
    try:
        return float(value)
    except OverflowError:
        return float("inf") if value > 0 else float("-inf")


@dataclasses.dataclass(frozen=True)
class Number:
    """lower <= the true value <= upper. The two ends are decimals, rounded outward."""

    exact: Fraction | None
    """The value itself, if it is known to be this fraction."""
    lower: Fraction
    upper: Fraction

    def __float__(self) -> float:
        """The nearest float to the exact value, or else to the middle of the enclosure."""
        return to_float((self.lower + self.upper) / 2 if self.exact is None else self.exact)

    def __str__(self) -> str:
        if self.exact is not None:
            return short_fraction(self.exact)
        return f"[{_decimal(self.lower)}, {_decimal(self.upper)}]"

    def __repr__(self) -> str:
        return f"Number({self})"


def _decimal(value: Fraction) -> str:
    places = 0
    while 10 ** places % value.denominator != 0 and places < value.denominator.bit_length():
        places += 1
    digits = write_integer(abs(value.numerator) * 10 ** places // value.denominator)
    digits = digits.rjust(places + 1, "0")
    return "-" * (value < 0) + (f"{digits[:-places]}.{digits[-places:]}" if places else digits)


def read_number(data: Mapping[str, Any]) -> Number:
    exact = None if data["exact"] is None else read_fraction(data["exact"])
    return Number(exact, read_decimal(data["lower"]), read_decimal(data["upper"]))


def read_optional_number(data: Mapping[str, Any] | None) -> Number | None:
    return None if data is None else read_number(data)
