"""Python's operators, recorded as the text of a formula. The library alone gives it a meaning."""

from __future__ import annotations

import decimal
import inspect
import math
import numbers
import sys
from collections.abc import Callable, Mapping
from fractions import Fraction
from typing import Any, NoReturn

from ._errors import InputError, InputTypeError
from ._floats import Float, FloatReader, as_float
from ._numbers import Number, abridge, write_fraction

COMPARISON, SUM, PRODUCT, POWER, ATOM = range(5)


class Formula:
    """A number, a point or a condition that depends on n, or on a parameter."""

    __module__ = "fixbound"
    # So that a NumPy scalar on the left leaves the operation to this class.
    __array_priority__ = 1000
    _op_priority = 1000  # and so does an expression of SymPy

    def __init__(self, form: str, rank: int = ATOM, *parts: tuple[Any, int],
                 size: Float | None = None, is_image: bool = False) -> None:
        """Each part fills a {} of the form, in brackets if its rank is below the one beside it."""
        self.form = form
        self.rank = rank
        self.parts: list[tuple[Formula, int]] = [(formula(part), least) for part, least in parts]
        self.size = size
        self.has_image: bool = is_image or any(part.has_image for part, _ in self.parts)
        self.counters: frozenset[str] = frozenset().union(
            *(part.counters for part, _ in self.parts))

    def write(self, floats: FloatReader, names: Mapping[int, str] | None = None,
              least: int = COMPARISON) -> str:
        """`names` has, by their id, the parts that are written as a name."""
        if names and id(self) in names:
            return names[id(self)]
        if self.size is not None:
            text = floats.mark(self.size)
        elif self.parts:
            text = self.form.format(*(part.write(floats, names, rank) for part, rank in self.parts))
        else:
            text = self.form
        return text if self.rank >= least else f"({text})"

    def __repr__(self) -> str:
        floats = FloatReader()
        return floats.resolve(self.write(floats))

    def __add__(self, other: Any) -> Formula:
        return _join(self, " + ", other, SUM)

    def __radd__(self, other: Any) -> Formula:
        # The built-in sum starts from 0.
        return self if type(other) is int and other == 0 else _join(other, " + ", self, SUM)

    def __sub__(self, other: Any) -> Formula:
        return _join(self, " - ", other, SUM)

    def __rsub__(self, other: Any) -> Formula:
        return _join(other, " - ", self, SUM)

    def __mul__(self, other: Any) -> Formula:
        return _join(self, "*", other, PRODUCT)

    def __rmul__(self, other: Any) -> Formula:
        return _join(other, "*", self, PRODUCT)

    def __truediv__(self, other: Any) -> Formula:
        return _join(self, "/", other, PRODUCT)

    def __rtruediv__(self, other: Any) -> Formula:
        return _join(other, "/", self, PRODUCT)

    def __floordiv__(self, other: Any) -> Formula:
        return floor(self / other)

    def __rfloordiv__(self, other: Any) -> Formula:
        return floor(formula(other) / self)

    def __mod__(self, other: Any) -> Formula:
        return call("mod", self, other)

    def __rmod__(self, other: Any) -> Formula:
        return call("mod", other, self)

    def __pow__(self, other: Any) -> Formula:
        return Formula("{}^{}", POWER, (self, ATOM), (other, ATOM))

    def __rpow__(self, other: Any) -> Formula:
        return formula(other) ** self

    def __neg__(self) -> Formula:
        return Formula("-{}", SUM, (self, PRODUCT))

    def __pos__(self) -> Formula:
        return self

    def __abs__(self) -> Formula:
        return call("abs", self)

    def __floor__(self) -> Formula:
        return floor(self)

    def __ceil__(self) -> Formula:
        return -floor(-self)

    def __lt__(self, other: Any) -> Formula:
        return _join(self, " < ", other, COMPARISON)

    def __le__(self, other: Any) -> Formula:
        return _join(self, " <= ", other, COMPARISON)

    def __gt__(self, other: Any) -> Formula:
        return _join(self, " > ", other, COMPARISON)

    def __ge__(self, other: Any) -> Formula:
        return _join(self, " >= ", other, COMPARISON)

    def __eq__(self, other: Any) -> Formula:  # type: ignore[override]
        return _join(self, " = ", other, COMPARISON)

    def __ne__(self, other: Any) -> Formula:  # type: ignore[override]
        return _join(abs(self - other), " > ", 0, COMPARISON)

    def __bool__(self) -> NoReturn:
        raise InputTypeError(
            f"'{abridge(repr(self), 60)}' is a formula, so Python cannot branch on it; use "
            "fb.where(condition, a, b), fb.minimum or fb.maximum, or run the loop with @fb.trace")

    def __index__(self) -> NoReturn:
        raise InputTypeError(
            f"'{abridge(repr(self), 60)}' is a formula, not one number; use fb.sqrt, fb.log, "
            "fb.exp or fb.summation, or run the loop with @fb.trace")

    def __float__(self) -> NoReturn:
        self.__index__()

    # NumPy's functions of these names call them.
    def sqrt(self) -> Formula:
        return sqrt(self)

    def log(self) -> Formula:
        return log(self)

    def exp(self) -> Formula:
        return exp(self)


def _join(left: Any, sign: str, right: Any, rank: int) -> Formula:
    if hasattr(right, "_scaled"):  # a point of a traced loop
        return NotImplemented  # type: ignore[no-any-return, unused-ignore]
    return Formula("{}" + sign + "{}", rank, (left, max(rank, SUM)), (right, rank + 1))


def name(text: str) -> Formula:
    if not text.isidentifier():
        raise InputError(f"{text!r} cannot be a name in a formula")
    return Formula(text)


def call(function: str, *arguments: Any, is_image: bool = False) -> Formula:
    holes = ", ".join("{}" for _ in arguments)
    return Formula(f"{name(function).form}({holes})", ATOM,
                   *((argument, COMPARISON) for argument in arguments), is_image=is_image)


def _rational(value: Fraction) -> Formula:
    rank = SUM if value < 0 else ATOM if value.denominator == 1 else PRODUCT
    return Formula(write_fraction(value), rank)


def is_finite(value: Any) -> bool:
    """False for the infinities and NaN of Python, NumPy, decimal and SymPy."""
    if isinstance(value, decimal.Decimal):
        return value.is_finite()
    if type(value).__name__ in ("Infinity", "NegativeInfinity", "NaN", "ComplexInfinity"):
        return False
    is_inexact = isinstance(value, numbers.Real) and not isinstance(value, numbers.Rational)
    return not is_inexact or (value == value and abs(value) != math.inf)


def formula(value: Any) -> Formula:
    """Of a number of Python, NumPy or SymPy, or of an expression of SymPy."""
    if isinstance(value, Formula):
        return value
    if isinstance(value, Number):
        if value.exact is None:
            raise InputError(f"{value!r} is not known exactly; give its .lower or its .upper")
        return _rational(value.exact)
    if not is_finite(value):
        raise InputError(f"{value} is not a finite number")
    if isinstance(value, numbers.Rational) and not isinstance(value, bool):
        is_own = isinstance(value, Fraction)
        return _rational(value if is_own else  # type: ignore[arg-type]
                         Fraction(int(value.numerator), int(value.denominator)))
    if isinstance(value, decimal.Decimal):
        # As text, so that the library refuses an exponent that would fill the memory.
        return Formula(str(value), SUM if value.is_signed() else PRODUCT)
    if (size := as_float(value)) is not None:
        if size.value.denominator == 1:
            made = _rational(size.value if size.value < 2**size.bits else Fraction(size.shown))
        else:
            made = Formula("", PRODUCT, size=size)
        return -made if value < 0 else made
    sympy = sys.modules.get("sympy")
    if sympy is not None and isinstance(value, sympy.Basic):
        from ._sympy import from_sympy
        return from_sympy(value)
    if getattr(value, "shape", None) == () and type(value).__name__ == "ndarray":
        return formula(value[()])
    raise InputTypeError(f"{abridge(repr(value), 60)} is a {type(value).__name__}, "
                         "where a number or a formula is needed")


def of_function(function: Callable[..., Any]) -> Formula:
    """Of `lambda n: n/(n+2)`. The first parameter is n, and any other stands for its name."""
    wanted = [parameter.name for parameter in inspect.signature(function).parameters.values()
              if parameter.default is parameter.empty]
    return formula(function(*(name("n" if place == 0 and text != "prev" else text)
                              for place, text in enumerate(wanted))))


def sqrt(value: Any) -> Formula:
    """The square root, which stays exact."""
    return call("sqrt", value)


def log(value: Any) -> Formula:
    """The natural logarithm."""
    return call("log", value)


def exp(value: Any) -> Formula:
    """e to this power."""
    return call("exp", value)


def floor(value: Any) -> Formula:
    """The largest whole number that is not above it."""
    return call("floor", value)


def harmonic(count: Any) -> Formula:
    """1 + 1/2 + ... + 1/count."""
    return call("H", count)


def minimum(*values: Any) -> Formula:
    """The least of some numbers or formulas."""
    return call("min", *values)


def maximum(*values: Any) -> Formula:
    """The largest of some numbers or formulas."""
    return call("max", *values)


def where(condition: Any, then: Any, otherwise: Any) -> Formula:
    """One of two numbers or points, by a comparison such as `n % 2 == 0`."""
    if isinstance(condition, bool):
        return formula(then if condition else otherwise)
    return call("if", condition, then, otherwise)


def summation(term: Callable[[Formula], Any], first: Any, last: Any) -> Formula:
    """term(first) + ... + term(last), of numbers or of points."""
    counter = name(next(iter(inspect.signature(term).parameters), ""))
    counter.counters = frozenset([counter.form])
    body = formula(term(counter))
    if _has_other(body, counter):
        raise InputError(f"the counter {counter.form!r} of the summation hides another name")
    total = call("sum", counter, first, last, body)
    total.counters -= counter.counters
    return total


def _has_other(body: Formula, counter: Formula) -> bool:
    is_other = body is not counter and not body.parts and body.form == counter.form
    return is_other or any(_has_other(part, counter) for part, _ in body.parts)


pi = Formula("pi")
