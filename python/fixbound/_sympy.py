"""Expressions of SymPy as formulas. SymPy is never imported: its objects say what they are."""

from __future__ import annotations

import functools
import operator
from typing import Any

from ._errors import InputError
from ._formula import ATOM, COMPARISON, SUM, Formula, call, formula, name, pi
from ._numbers import abridge

FUNCTIONS = {"exp": "exp", "log": "log", "Abs": "abs", "Min": "min", "Max": "max", "floor": "floor",
             "Mod": "mod"}
RELATIONS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge,
             "==": operator.eq, "!=": operator.ne}


def from_sympy(value: Any) -> Formula:
    """For all but numbers. Symbols and undefined functions, such as R(n), stand for their names."""
    kind = type(value).__name__
    if kind in ("Symbol", "Idx"):
        return name(str(value))
    if kind in ("Pi", "Exp1"):
        return pi if kind == "Pi" else call("exp", 1)
    if kind == "Add":
        return _sum(value)
    if kind in ("Mul", "Pow"):
        return _product(value)
    if value.is_Relational:
        relation: Formula = RELATIONS[value.rel_op](formula(value.lhs), formula(value.rhs))
        return relation
    if kind == "And" and (between := _range(value)) is not None:
        return between
    if kind == "Piecewise" and type(value.args[-1].cond).__name__ == "BooleanTrue":
        return functools.reduce(lambda rest, case: call("if", case.cond, case.expr, rest),
                                reversed(value.args[:-1]), formula(value.args[-1].expr))
    if kind == "Sum":
        return functools.reduce(lambda term, limits: call("sum", *limits, term), value.limits,
                                formula(value.function))
    if kind == "Indexed" and len(value.indices) == 1:
        return Formula(name(str(value.base)).form + "[{}]", ATOM, (value.indices[0], SUM))
    if any(base.__name__ == "AppliedUndef" for base in type(value).__mro__):
        return call(kind, *value.args)
    if kind == "ceiling":
        return formula(value.args[0]).__ceil__()
    if kind == "harmonic" and len(value.args) == 1:
        return call("H", *value.args)
    if kind in FUNCTIONS:
        return call(FUNCTIONS[kind], *value.args)
    raise InputError(f"formulas have nothing like SymPy's {kind}, in {abridge(str(value), 80)}")


def _sum(value: Any) -> Formula:
    first, *rest = value.as_ordered_terms()
    total = formula(first)
    for term in rest:
        total = total - (-term) if term.could_extract_minus_sign() else total + term
    return total


def _power(base: Any, exponent: Any) -> Formula:
    if exponent.is_Rational and exponent.q == 2:
        return call("sqrt", base) if exponent.p == 1 else call("sqrt", base) ** exponent.p
    return formula(base) if exponent == 1 else formula(base) ** exponent


def _product(value: Any) -> Formula:
    above: list[Formula] = []
    below: list[Formula] = []
    for factor in value.as_ordered_factors():
        if not factor.is_Pow:
            above.append(formula(factor))
        elif factor.exp.is_Number and factor.exp < 0:
            below.append(_power(factor.base, -factor.exp))
        else:
            above.append(_power(factor.base, factor.exp))
    top = functools.reduce(operator.mul, above) if above else formula(1)
    quotient: Formula = top / functools.reduce(operator.mul, below) if below else top
    return quotient


def _range(value: Any) -> Formula | None:
    """(0 < a) & (a <= 1), as one chain."""
    if len(value.args) != 2 or not all(hasattr(side, "lts") for side in value.args):
        return None
    for low, high in (value.args, value.args[::-1]):
        if low.gts == high.lts:
            first, second = (side.rel_op.replace(">", "<") for side in (low, high))
            return Formula(f"{{}} {first} {{}} {second} {{}}", COMPARISON,
                           (low.lts, SUM), (low.gts, SUM), (high.gts, SUM))
    return None
