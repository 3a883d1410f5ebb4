"""`@fb.iteration`: a function is called once, with n as a symbol, and its text is written down."""

from __future__ import annotations

import collections
import inspect
import numbers
from collections.abc import Callable, Iterator
from typing import Any, overload

from ._errors import InputError, InputTypeError
from ._floats import FloatReader
from ._formula import ATOM, SUM, Formula, call, formula, name
from ._scheme import Scheme

Statement = tuple[Formula, Formula]


class Name(Formula):
    """A parameter of the function. Its use shows whether it is a number, a sequence or a map."""

    __module__ = "fixbound"

    def __init__(self, text: str, statements: list[Statement]) -> None:
        super().__init__(name(text).form)
        self._statements = statements

    def __getitem__(self, index: Any) -> Formula:
        return Formula(self.form + "[{}]", ATOM, (index, SUM))

    def __setitem__(self, index: Any, value: Any) -> None:
        target = self[index]
        if any(repr(target) == repr(earlier) for earlier, _ in self._statements):
            raise InputError(f"{target!r} is assigned twice")
        self._statements.append((target, formula(value)))

    def __call__(self, *arguments: Any) -> Formula:
        return call(self.form, *arguments, is_image=True)

    # Or Python would iterate by index, for ever.
    __iter__ = None


def _parts(value: Formula, seen: set[int]) -> Iterator[Formula]:
    """Each part that is not yet seen, after its own parts."""
    if id(value) not in seen:
        seen.add(id(value))
        for part, _ in value.parts:
            yield from _parts(part, seen)
        yield value


def _write(statements: list[Statement], counter: Formula, taken: set[str],
           floats: FloatReader) -> str:
    """An image that is used twice gets a name, so that with `error` it is one evaluation."""
    def is_rule(target: Formula) -> bool:
        return any(part is counter for part in _parts(target, set()))

    rules = [value for target, value in statements if is_rule(target)]
    seen: set[int] = set()
    uses = collections.Counter(id(part) for value in rules for whole in _parts(value, seen)
                               for part, _ in whole.parts)
    uses.update(id(value) for value in rules)
    free_names = (f"u{k}" for k in range(1, 10**6) if f"u{k}" not in taken)
    names: dict[int, str] = {}
    lines = []
    seen = set()
    for target, value in statements:
        if not is_rule(target):
            lines.append(f"{target.write(floats)} = {value.write(floats)}")
            continue
        for part in _parts(value, seen):
            if uses[id(part)] > 1 and part.has_image and not part.counters:
                text = part.write(floats, names)
                names[id(part)] = next(free_names)
                lines.append(f"{names[id(part)]} = {text}")
        lines.append(f"{target.write(floats)} = {value.write(floats, names)}")
    return "; ".join(lines)


def _scheme_of(function: Callable[..., Any], fields: dict[str, Any]) -> Scheme:
    title = getattr(function, "__name__", "the function")
    if inspect.isgeneratorfunction(function):
        raise InputTypeError(f"{title} yields; a loop goes with @fb.trace")
    parameters = list(inspect.signature(function).parameters.values())
    if len(parameters) < 3 or any(p.kind in (p.VAR_POSITIONAL, p.VAR_KEYWORD) for p in parameters):
        raise InputTypeError(f"{title} must take the counter, the iterate and the map by name, "
                             "as in def km(n, x, T)")
    statements: list[Statement] = []
    floats = FloatReader()
    symbols: dict[str, Name] = {}
    defaults: dict[str, str] = {}
    for parameter in parameters:
        value = parameter.default
        is_number = isinstance(value, numbers.Number) or hasattr(value, "free_symbols")
        if is_number and not isinstance(value, bool):
            defaults[parameter.name] = formula(value).write(floats)
        elif value is not parameter.empty:
            continue
        symbols[parameter.name] = Name(parameter.name, statements)
    if len(symbols) < 3 or "T" not in symbols:
        raise InputTypeError(f"{title} must call its map T, as in def km(n, x, T)")
    counter, iterate = list(symbols.values())[:2]
    returned = function(*(symbols.get(p.name, p.default) for p in parameters
                          if p.kind != p.KEYWORD_ONLY),
                        **{p.name: symbols[p.name] for p in parameters
                           if p.kind == p.KEYWORD_ONLY and p.name in symbols})
    if returned is not None:
        iterate[counter] = returned
    if not statements:
        raise InputError(f"{title} must return {iterate[counter]!r}, or assign it")
    text = floats.resolve(_write(statements, counter, set(symbols), floats))
    scheme = Scheme.__new__(Scheme)
    scheme._begin({key: floats.resolve(value) for key, value in defaults.items()}, floats.readings)
    scheme._take({"iteration": text, "iterate": None if iterate.form == "x" else iterate.form,
                  **fields})
    return scheme


@overload
def iteration(function: Callable[..., Any] | str, /, **fields: Any) -> Scheme: ...
@overload
def iteration(**fields: Any) -> Callable[[Callable[..., Any]], Scheme]: ...


def iteration(function: Callable[..., Any] | str | None = None, /, **fields: Any) -> Any:
    """Makes a scheme of `def f(n, x, T)`, which returns x[n]. It can be proved for all n.

    Further parameters stand for their names: y0, the horizon N, more maps, more sequences, and the
    names of `set` and `for_`. A number as a default is set. The keywords are those of a Scheme.
    """
    if function is None:
        return lambda decorated: _scheme_of(decorated, fields)
    return _scheme_of(function, fields) if callable(function) else \
        Scheme.iteration(function, **fields)
