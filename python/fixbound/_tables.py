"""Results that are tables: of steps, weights, points and deliveries."""

from __future__ import annotations

import dataclasses
import functools
import operator
from collections.abc import Iterator, Mapping
from fractions import Fraction
from typing import Any, NamedTuple, overload

from ._numbers import Number, read_fraction, read_fractions, read_number, read_optional_number
from ._result import Certificate, Plotted, Result, columns_of, data_frame
from ._scheme import Scheme

TABLE_FORMATS = ("text", "json", "csv", "markdown", "latex")


@dataclasses.dataclass(frozen=True)
class Step:
    """The worst case at one n."""

    n: int
    residual: Number
    """R(n), the largest |x(n) - T x(n)|; from `theta`, Theta(n)."""
    to_fixed_point: Number | None = None
    """r(n), the largest |x(n) - x*|; per distance only."""
    measure: Number | None = None
    distances: dict[int, Number] = dataclasses.field(default_factory=dict, hash=False)
    """d(m,n) by m, if they were asked for."""
    optimality: str | None = None
    """From `optimize`: whether it is proved that no rows do better."""
    optimum: Number | None = None
    """From `optimize`: the true optimum, where the rows are rounded."""

    @property
    def theta(self) -> Number:
        """The residual, by its name in the JSON of `theta`."""
        return self.residual


class Steps:
    """Steps by their n: steps[4] is about x(4), whichever steps were kept. -1 is the last."""

    __module__ = "fixbound"

    def _read_steps(self, data: Mapping[str, Any]) -> None:
        self._steps: dict[int, dict[str, Any]] = {step["n"]: step for step in data["steps"]}
        self._distances: dict[int, list[dict[str, Any]]] = {}
        for entry in data.get("distances", []):
            self._distances.setdefault(entry["n"], []).append(entry)

    def _step(self, n: int) -> Step:
        step = self._steps[n]
        return Step(n, read_number(step.get("residual") or step["theta"]),
                    read_optional_number(step.get("to_fixed_point")),
                    read_optional_number(step.get("measure")),
                    {entry["m"]: read_number(entry["distance"])
                     for entry in self._distances.get(n, [])},
                    step.get("optimality"), read_optional_number(step.get("optimum")))

    @overload
    def __getitem__(self, n: int) -> Step: ...
    @overload
    def __getitem__(self, n: slice) -> list[Step]: ...

    def __getitem__(self, n: int | slice) -> Step | list[Step]:
        if isinstance(n, slice):
            return [self._step(k) for k in range(max(self._steps, default=-1) + 1)[n]
                    if k in self._steps]
        n = operator.index(n)
        if -len(self) <= n < 0:
            n = list(self._steps)[n]
        if n not in self._steps:
            raise IndexError(f"this table has no step {n}")
        return self._step(n)

    def __iter__(self) -> Iterator[Step]:
        return map(self._step, self._steps)

    def __reversed__(self) -> Iterator[Step]:
        return map(self._step, reversed(self._steps))

    def __len__(self) -> int:
        return len(self._steps)

    @functools.cached_property
    def steps(self) -> list[Step]:
        return list(self)

    def _records(self) -> list[dict[str, Any]]:
        keys = {key for step in self._steps.values() for key in step}
        records = []
        for step in self:
            record = {"n": step.n, **columns_of("theta" if "theta" in keys else "residual",
                                                step.residual, "")}
            for key in ("to_fixed_point", "measure", "optimum"):
                record.update(columns_of(key, getattr(step, key)) if key in keys else {})
            records.append({**record, "optimality": step.optimality} if "optimality" in keys
                           else record)
        return records

    def to_pandas(self) -> Any:
        """A line for each n: `residual` is a float; `exact`, `lower` and `upper` are Fractions."""
        return data_frame(self._records(), "n")


class Bounds(Steps, Plotted):
    """The table of `bound` or `theta`."""

    __module__ = "fixbound"
    formats = TABLE_FORMATS
    scheme: str
    model: dict[str, Any]

    def _read(self, data: dict[str, Any]) -> None:
        self._read_steps(data)
        self.scheme, self.model = data["scheme"], data["model"]

    def distances_to_pandas(self) -> Any:
        """A line for each m and n."""
        return data_frame([{"m": m, "n": step.n, **columns_of("distance", distance, "")}
                           for step in self for m, distance in step.distances.items()], "m", "n")


class Optimized(Steps, Plotted):
    """The best rows that were found, and what is known of each."""

    __module__ = "fixbound"
    formats = TABLE_FORMATS
    rows: list[list[Fraction]]
    alpha: list[Fraction]
    """Within a family that takes it: for n = 1, 2, ..."""
    beta: list[Fraction]
    certificate: Certificate | None

    def _read(self, data: dict[str, Any]) -> None:
        self._read_steps(data)
        self.rows = [read_fractions(row) for row in data["rows"]]
        self.alpha, self.beta = (read_fractions(data.get(key, [])) for key in ("alpha", "beta"))
        self.certificate = self._certificate()

    @property
    def scheme(self) -> Scheme:
        """These rows, in the model of the search."""
        model = self.data["model"]
        return Scheme.rows(self.rows, lipschitz=model["lipschitz"], per=model["per"],
                           free_start=model["free_start"])


class Rows(Result):
    """rows[n] has the weights of x(n), on y0, T x(0), ..., or else on the `nodes`."""

    __module__ = "fixbound"
    formats = ("text", "json", "csv")
    rows: list[list[Fraction]]
    nodes: list[str] | None

    def _read(self, data: dict[str, Any]) -> None:
        self.rows = [read_fractions(row) for row in data["rows"]]
        self.nodes = data.get("nodes")

    def __getitem__(self, n: int) -> list[Fraction]:
        return self.rows[n]

    def __iter__(self) -> Iterator[list[Fraction]]:
        return iter(self.rows)

    def __len__(self) -> int:
        return len(self.rows)

    def to_pandas(self) -> Any:
        """A line for each n, and a column of Fractions for each node."""
        nodes = self.nodes or ["y0"] + [f"T x({k})" for k in range(len(self) - 1)]
        return data_frame([{"n": n, **dict(zip(nodes, row + [Fraction(0)] * len(nodes)))}
                           for n, row in enumerate(self)], "n")


class Witness(Result):
    """Points on which a map attains the worst case: it sends each iterate to its image."""

    __module__ = "fixbound"
    formats = ("text", "json", "python")
    residual: Fraction
    measure: Fraction | None
    anchor: list[Fraction]
    fixed_point: list[Fraction] | None
    iterates: list[list[Fraction]]
    images: list[list[Fraction]]
    coordinates: list[str]
    nodes: list[dict[str, Any]]
    """All that is not T at an iterate, with the keys of the JSON."""

    def _read(self, data: dict[str, Any]) -> None:
        self.residual = read_fraction(data["residual"])
        self.measure = read_fraction(data["measure"]) if "measure" in data else None
        self.anchor = read_fractions(data["anchor"])
        self.fixed_point = read_fractions(data["fixed_point"]) if "fixed_point" in data else None
        self.iterates = [read_fractions(point) for point in data["iterates"]]
        self.images = [read_fractions(point) for point in data["images"]]
        self.coordinates = data["coordinates"]
        self.nodes = [{key: read_fractions(value) if isinstance(value, list) else value
                       for key, value in node.items()} for node in data.get("nodes", [])]

    def to_pandas(self) -> Any:
        """A line for each point, and a column of Fractions for each coordinate."""
        points = {"y0": self.anchor, **({"x*": self.fixed_point} if self.fixed_point else {})}
        for n, (iterate, image) in enumerate(zip(self.iterates, self.images)):
            points.update({f"x({n})": iterate, f"T x({n})": image})
        is_named = len(set(self.coordinates)) == len(self.anchor)
        names = self.coordinates if is_named else [str(k) for k in range(len(self.anchor))]
        return data_frame([{"point": name, **dict(zip(names, point))}
                           for name, point in points.items()], "point")


class Delivery(NamedTuple):
    from_: int
    to: int
    mass: Fraction


class Transport(Result):
    """A plan of least cost, and the potentials that prove it least."""

    __module__ = "fixbound"
    cost: Number
    plan: list[Delivery]
    supply_potentials: list[Fraction]
    demand_potentials: list[Fraction]
    unused_supplies: list[Fraction]
    unmet_demands: list[Fraction]

    def _read(self, data: dict[str, Any]) -> None:
        self.cost = read_number(data["cost"])
        self.plan = [Delivery(move["from"], move["to"], read_fraction(move["mass"]))
                     for move in data["plan"]]
        for key in ("supply_potentials", "demand_potentials", "unused_supplies", "unmet_demands"):
            setattr(self, key, read_fractions(data.get(key, [])))

    def to_pandas(self) -> Any:
        """A line for each delivery, with the names of the places if the file had any."""
        supplies = self.data.get("supply_names", range(len(self.supply_potentials)))
        demands = self.data.get("demand_names", range(len(self.demand_potentials)))
        return data_frame([{"from": supplies[start], "to": demands[end], "mass": mass}
                           for start, end, mass in self.plan])
