"""`@fb.trace`: a loop is run on symbolic points, as far as each request needs, and written down."""

from __future__ import annotations

import collections
import importlib
import inspect
import json
import operator
import pickle
import re
import sys
from collections.abc import Callable, Iterable, Mapping
from fractions import Fraction
from typing import Any, NoReturn, overload

from . import _core
from ._errors import InputError, InputTypeError
from ._floats import FloatReader
from ._formula import ATOM, POWER, PRODUCT, Formula, formula, name
from ._running import run, written
from ._scheme import Method, Scheme, name_of_setting

DEFAULT_STEPS = 10


class Script:
    """The assignments of one run of a loop. Step k sets u1[k], u2[k], ..., and then x[k]."""

    def __init__(self) -> None:
        self.floats = FloatReader()
        self.lines: list[str] = []
        self.steps = 0
        self.slots = 0
        self._used = 0
        self._kept = 0

    def assign(self, text: str) -> str:
        self._used += 1
        self.slots = max(self.slots, self._used)
        target = f"u{self._used}[{self.steps + 1}]"
        self.lines.append(f"{target} = {text}")
        return target

    def end_step(self, text: str) -> str:
        self.steps += 1
        self.lines.append(f"x[{self.steps}] = {text}")
        self._used, self._kept = 0, len(self.lines)
        return f"x[{self.steps}]"

    def text(self) -> str:
        # Each line overrides a rule, which so serves only the slots that a step leaves empty.
        rules = [f"u{slot + 1}[n] = x[n-1]" for slot in range(self.slots)] + ["x[n] = x[n-1]"]
        return self.floats.resolve("\n".join(rules + self.lines[:self._kept]))


class Point:
    """A point of a traced loop, or a difference of points. It can be added, and scaled."""

    __module__ = "fixbound"
    __array_ufunc__ = None  # so that a NumPy scalar on the left leaves the product to this class
    _op_priority = 1000  # and so does an expression of SymPy

    def __init__(self, script: Script, text: str, rank: int = ATOM, depth: int = 0) -> None:
        # A point that grows from step to step gets a name, or the text would grow as a square.
        if depth > 40 or len(text) > 2000:
            text, rank, depth = script.assign(text), ATOM, 0
        self._script, self._text, self._rank, self._depth = script, text, rank, depth

    def _within(self, least: int) -> str:
        return self._text if self._rank >= least else f"({self._text})"

    def _sum(self, sign: str, other: Any) -> Point:
        if isinstance(other, (int, float, Fraction)) and other == 0:
            return self
        if not isinstance(other, Point):
            raise InputTypeError(f"a {type(other).__name__} cannot be added to a point")
        if other._script is not self._script:
            raise InputError("this point is of an earlier run of the loop; keep no state outside")
        return Point(self._script, f"{self._text} {sign} {other._within(PRODUCT)}", PRODUCT - 1,
                     max(self._depth, other._depth + 1))

    def _scaled(self, form: str, factor: Any, least: int) -> Point:
        if isinstance(factor, Point):
            raise InputTypeError("points can be scaled by numbers, but not by each other")
        number = formula(factor).write(self._script.floats, least=least)
        return Point(self._script, form.format(number=number, point=self._within(ATOM)), PRODUCT,
                     self._depth + 1)

    def __add__(self, other: Point) -> Point:
        return self._sum("+", other)

    def __radd__(self, other: int) -> Point:
        return self._sum("+", other)

    def __sub__(self, other: Point) -> Point:
        return self._sum("-", other)

    def __rsub__(self, other: int) -> Point:
        return (-self)._sum("+", other)

    def __mul__(self, factor: Any) -> Point:
        return self._scaled("{number}*{point}", factor, PRODUCT)

    def __rmul__(self, factor: Any) -> Point:
        return self.__mul__(factor)

    def __truediv__(self, divisor: Any) -> Point:
        return self._scaled("{point}/{number}", divisor, POWER)

    def __neg__(self) -> Point:
        return self._scaled("{number}*{point}", -1, PRODUCT)

    def __pos__(self) -> Point:
        return self

    def copy(self) -> Point:
        return self

    def __deepcopy__(self, memo: object) -> Point:
        return self

    def _refuse(self, *_: Any, **__: Any) -> NoReturn:
        raise InputTypeError("a point has no coordinates, norm or order here: the bound is for "
                             "every map, so the steps cannot depend on what T returns")

    __bool__ = __abs__ = __float__ = __array__ = __matmul__ = __len__ = __getitem__ = _refuse
    __lt__ = __le__ = __gt__ = __ge__ = __eq__ = __ne__ = _refuse

    def __repr__(self) -> str:
        return f"<Point {self._script.floats.resolve(self._text)}>"


def _map(script: Script, symbol: str) -> Callable[[Point], Point]:
    def image(point: Point) -> Point:
        if not isinstance(point, Point) or point._script is not script:
            raise InputTypeError(f"{symbol} takes a point of this run of the loop")
        return Point(script, script.assign(f"{symbol}({point._text})"))
    return image


def _value_of(text: str, symbol: str) -> int | Fraction | Formula:
    if not re.fullmatch("-?[0-9]{1,600}(/[1-9][0-9]{0,600})?", text.strip()):
        return name(symbol)
    value = Fraction(text)
    return int(value) if value.denominator == 1 else value


def _reach(uses: list[str], horizon: int) -> int:
    """How far a claim such as R(2n) <= R(n+1) looks. Past this guess, the library refuses it."""
    reach = horizon
    for index in re.findall(r"(?:\b[Rrd]\(|Theta\(|\[)([^)\]]*)", " ".join(uses)):
        times = re.findall(r"([0-9]{1,2}) *\*? *n", index)
        times += re.findall(r"n *\* *([0-9]{1,2})", index)
        ahead = re.findall(r"\+ *([0-9]{1,4})", index)
        reach = max(reach, horizon * max(map(int, times), default=1) + sum(map(int, ahead)))
    return reach


class Traced(Scheme):
    """The scheme of a loop. The loop must give the same steps each time that it is run."""

    __module__ = "fixbound"
    function: Callable[..., Iterable[Any]]

    def __init__(self, function: Callable[..., Iterable[Any]], **fields: Any) -> None:
        self.function = function
        self._title = f"the loop {getattr(function, '__name__', 'of a function')}"
        super().__init__(**fields)

    def _load(self) -> None:
        for field in ("family", "file", "h-matrix", "iteration", "iterate", "first"):
            if field in self._given.fields:
                raise InputError(f"a traced loop takes no '{field.replace('-', '_')}'")
        # The loop is first run by a request, since it may need the horizon.
        self._describe(Method({**self._fields(), "iteration": ["x[n] = x[n-1]"]}, {},
                              (self._title, 1)))
        self.last_step = None

    def _arguments(self, script: Script, horizon: int, varied: list[str]) -> inspect.BoundArguments:
        signature = inspect.signature(self.function)
        if len(signature.parameters) < 2:
            raise InputTypeError(f"{self._title} must take the start and the map: def km(x0, T)")
        start, main_map, *others = signature.parameters.values()
        fields = self._fields()
        known: dict[str, Any] = {"y0": Point(script, "y0"), "N": horizon}
        for text in fields.get("map", []):
            known[name_of_setting(text)] = _map(script, name_of_setting(text))
        for text in fields.get("set", []):
            known[name_of_setting(text)] = _value_of(text.partition("=")[2], name_of_setting(text))
        ranges = re.findall(r"\w+", " ".join(fields.get("for", [])))
        known.update((symbol, name(symbol)) for symbol in varied + ranges
                     if symbol.isidentifier() and (symbol in varied or symbol not in known))
        values = {start.name: Point(script, "x[0]"), main_map.name: _map(script, "T")}
        for parameter in others:
            if parameter.name in known:
                values[parameter.name] = known[parameter.name]
            elif parameter.default is parameter.empty and parameter.kind not in (
                    parameter.VAR_POSITIONAL, parameter.VAR_KEYWORD):
                raise InputTypeError(f"{self._title} has the parameter '{parameter.name}', which "
                                     "is not y0 or N; give it a default, or name it in 'set', "
                                     "'for_' or 'map'")
        arguments = inspect.BoundArguments(signature, collections.OrderedDict(values))
        arguments.apply_defaults()
        return arguments

    def _unroll(self, least: int, horizon: int, most: int, varied: list[str]) -> Script:
        script = Script()
        arguments = self._arguments(script, horizon, varied)
        start = next(iter(arguments.arguments.values()))
        loop = self.function(*arguments.args, **arguments.kwargs)
        if not isinstance(loop, Iterable):
            raise InputTypeError(f"{self._title} must yield each iterate, or return their list")
        try:
            for count, point in enumerate(loop):
                if not isinstance(point, Point) or point._script is not script:
                    raise InputTypeError(f"{self._title} must yield points, and gave a "
                                         f"{type(point).__name__} at step {script.steps + 1}")
                if count == 0 and point is start:
                    continue
                point._text, point._rank, point._depth = script.end_step(point._text), ATOM, 0
                if script.steps >= most:
                    break
        except IndexError:
            # Its list of steps may end at the horizon.
            if script.steps < max(least, 1):
                raise
        if script.steps == 0:
            raise InputError(f"{self._title} yields no step")
        return script

    def _method(self, options: Mapping[str, list[str]]) -> tuple[Method, dict[str, Fraction]]:
        varied = [name_of_setting(text) for text in options.get("vary", [])]
        wanted = {key: options[key] for key in ("n", "to", "at") if key in options}
        steps = json.loads(written(run(lambda: _core.start("steps", wanted, [])), "json"))["steps"]
        if not steps and "claim" in options:
            raise InputError(f"{self._title} is run step by step, so a claim needs 'to'; for all "
                             "n, write the method with @fb.iteration")
        horizon = steps[0] if "n" in wanted else max(steps, default=DEFAULT_STEPS)
        if "n" not in wanted and "at" in wanted and self._takes_horizon():
            horizon = max(horizon, DEFAULT_STEPS)  # as it is for a text
        uses = options.get("claim", []) + options.get("measure", [])
        script = self._unroll(horizon if steps else 0, horizon, _reach(uses, horizon), varied)
        fields = {**self._fields(varied), "iteration": [script.text()]}
        title = self._title + (f", with N = {horizon}" if self._takes_horizon() else "")
        return (Method(fields, {}, (title, script.steps)),
                {**self._floats, **script.floats.readings})

    def _takes_horizon(self) -> bool:
        return "N" in inspect.signature(self.function).parameters

    def _key(self) -> object:
        return self.function, super()._key()

    def __copy__(self) -> Traced:
        made = Traced.__new__(Traced)
        vars(made).update(vars(self))
        return made

    def __getstate__(self) -> dict[str, Any]:
        return {**vars(self), "function": _pickled(self.function)}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state, function=pickle.loads(state["function"]))


def _decorated(module: str, path: str) -> Callable[..., Any]:
    found = operator.attrgetter(path)(importlib.import_module(module))
    function: Callable[..., Any] = getattr(found, "function", found)
    return function


class _Reference:
    """pickle finds a function by its name, which the decorator has given to the scheme."""

    def __init__(self, function: Callable[..., Any]) -> None:
        self.place = (function.__module__, function.__qualname__)

    def __reduce__(self) -> tuple[Any, ...]:
        return _decorated, self.place


def _pickled(function: Callable[..., Any]) -> bytes:
    try:
        return bytes(importlib.import_module("cloudpickle").dumps(function))
    except ImportError:
        pass
    if not inspect.isfunction(function):
        return pickle.dumps(function)
    reference = _Reference(function)
    if "<" in function.__qualname__ or function.__module__ not in sys.modules or \
            _decorated(*reference.place) is not function:
        raise pickle.PicklingError(f"to pickle the loop {function.__qualname__}, define it at the "
                                   "top of a module, or install cloudpickle")
    return pickle.dumps(reference)


@overload
def trace(function: Callable[..., Iterable[Any]], /, **fields: Any) -> Traced: ...
@overload
def trace(**fields: Any) -> Callable[[Callable[..., Iterable[Any]]], Traced]: ...


def trace(function: Callable[..., Iterable[Any]] | None = None, /, **fields: Any) -> Any:
    """Makes a scheme of any loop `def f(x0, T)` that yields x(1), x(2), ...; for finite horizons.

    Further parameters get y0, the horizon N, more maps, and the names of `set` and `for_`. The
    keywords are those of a Scheme.
    """
    if function is None:
        return lambda decorated: Traced(decorated, **fields)
    return Traced(function, **fields)
