"""The results of `tune` and `compare`."""

from __future__ import annotations

import json
from collections.abc import Iterator, Mapping
from fractions import Fraction
from typing import Any

from . import _core
from ._numbers import Number, read_number, read_optional_number
from ._plot import draw
from ._result import Plotted, columns_of, data_frame
from ._running import room, run, written
from ._tables import TABLE_FORMATS, Steps
from ._verdicts import read_parameters


class Tuned(Plotted):
    """Values from a local search, and the rigorous worst case at exactly those."""

    __module__ = "fixbound"
    formats = TABLE_FORMATS
    _more_forms = ("html",)
    parameters: dict[str, Fraction]
    residual: Number
    measure: Number | None
    optimality: str
    """local: other values may be better."""
    at_end: list[str]
    """The parameters that are at an end of their range."""

    def _read(self, data: dict[str, Any]) -> None:
        self.parameters = read_parameters(data)
        self.residual = read_number(data["residual"])
        self.measure = read_optional_number(data.get("measure"))
        self.optimality, self.at_end = data["optimality"], data["at_end"]

    def _remember(self, options: dict[str, list[str]], methods: list[Any]) -> None:
        kept = {flag: texts for flag, texts in options.items() if flag not in ("output", "plot")}
        self._sweep = {**kept, "sweep": []}, methods

    def __getstate__(self) -> dict[str, Any]:
        return {**super().__getstate__(), "_sweep": self._sweep}

    def plot(self, ax: Any = None, **style: Any) -> Any:
        """Draws the sweep over one or two parameters, and returns matplotlib's Axes.

        The first call repeats the search, on a grid that is fine enough to draw.
        """
        if "figure" not in self._forms:
            options, methods = self._sweep
            options = {**options, "room": [str(room("max-memory" in options))]}
            task = run(lambda: _core.start("tune", options, methods), None)
            self._forms["figure"] = written(task, "figure")
        return draw(json.loads(self._forms["figure"]), None, ax, style)

    def to_pandas(self) -> Any:
        """One line: the parameters as Fractions, and the worst case."""
        values = {**columns_of("residual", self.residual, ""),
                  **(columns_of("measure", self.measure) if self.measure else {}),
                  "optimality": self.optimality}
        return data_frame([{**{"parameter " * (name in values) + name: value
                               for name, value in self.parameters.items()}, **values}])


class Compared(Steps):
    """The steps of one method of a comparison."""

    __module__ = "fixbound"

    def __init__(self, data: Mapping[str, Any]) -> None:
        self._read_steps(data)
        self.id: str = data["id"]
        self.scheme: str = data["scheme"]
        self.model: dict[str, Any] = data["model"]

    def __repr__(self) -> str:
        return f"<Compared {self.id}: {len(self)} steps>"


class Comparison(Plotted):
    """The methods of `compare`, by id or by place."""

    __module__ = "fixbound"
    formats = TABLE_FORMATS
    _own_series = None
    methods: list[Compared]

    def _read(self, data: dict[str, Any]) -> None:
        self.methods = [Compared(method) for method in data["methods"]]

    def __getitem__(self, key: str | int) -> Compared:
        return {method.id: method for method in self}[key] if isinstance(key, str) \
            else self.methods[key]

    def __iter__(self) -> Iterator[Compared]:
        return iter(self.methods)

    def __len__(self) -> int:
        return len(self.methods)

    def to_pandas(self) -> Any:
        """A line for each id and n. `["residual"].unstack("id")` has a column for each method."""
        return data_frame([{"id": method.id, **record}
                           for method in self for record in method._records()], "id", "n")
