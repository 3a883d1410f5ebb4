"""Results that say whether something is true. Each is true, as a condition, only if that is so."""

from __future__ import annotations

import dataclasses
import re
from collections.abc import Iterator, Mapping
from fractions import Fraction
from typing import Any, NamedTuple

from ._numbers import Number, read_fraction, read_number, read_optional_number
from ._result import Certificate, Result, data_frame


@dataclasses.dataclass(frozen=True)
class Counterexample:
    """The smallest n at which a claim fails, and its two sides there."""

    n: int
    left: Number
    right: Number
    parameters: dict[str, Fraction]


@dataclasses.dataclass(frozen=True)
class Sample:
    """The true R(n) beside the bound, at a large n."""

    n: int
    residual: Number
    bound: Number
    ratio: Number | None
    parameters: dict[str, Fraction]


class ProofStep(NamedTuple):
    step: str
    lemma: str | None
    """What the step rests on. None if it was computed."""


def read_parameters(data: Mapping[str, Any]) -> dict[str, Fraction]:
    return {name: read_fraction(value) for name, value in data.get("parameters", {}).items()}


class Finding:
    """What came of one claim."""

    __module__ = "fixbound"
    claim: str | None
    status: str
    """holds, fails or undecided; of the paper's claims also erratum or supported."""
    evidence: str
    """proved (for all n), exact, enclosed or numerical."""
    scope: str
    detail: str
    counterexample: Counterexample | None
    rests_on: list[str]
    proof: list[ProofStep]

    def _read_finding(self, data: Mapping[str, Any]) -> None:
        self.claim = data.get("statement", data.get("claim"))
        self.status, self.evidence = data["status"], data["evidence"]
        self.scope, self.detail, self.rests_on = data["scope"], data["detail"], data["rests_on"]
        self.proof = [ProofStep(step["step"], step["lemma"]) for step in data.get("proof", [])]
        example = data["counterexample"]
        self.counterexample = example and Counterexample(
            example["n"], read_number(example["left"]), read_number(example["right"]),
            read_parameters(example))

    def _record(self) -> dict[str, Any]:
        return {key: getattr(self, key) for key in ("claim", "status", "evidence", "scope")}

    def __bool__(self) -> bool:
        return self.status == "holds"


class Verdict(Finding, Result):
    """The answer of `prove`."""

    __module__ = "fixbound"
    formats = ("text", "json", "latex")
    _more_forms = ("html",)
    certificate: Certificate | None
    """If the claim was proved for all n, or holds on its range and one was asked for."""

    def _read(self, data: dict[str, Any]) -> None:
        self._read_finding(data)
        self.certificate = self._certificate()

    def to_pandas(self) -> Any:
        """One line."""
        return data_frame([self._record()])


class Rate(Verdict):
    """The best bound on R(n) that was proved. `claim` and `order` are None if there is none."""

    __module__ = "fixbound"
    order: str | None
    tight: bool | None
    """True if it is proved that R(n) over the bound tends to 1, and otherwise None."""
    sample: Sample | None

    def _read(self, data: dict[str, Any]) -> None:
        super()._read(data)
        self.order, self.tight, sample = data["order"], data["tight"], data["sample"]
        self.sample = sample and Sample(
            sample["n"], read_number(sample["residual"]), read_number(sample["bound"]),
            read_optional_number(sample["ratio"]), read_parameters(sample))

    def _record(self) -> dict[str, Any]:
        return {**super()._record(), "order": self.order, "tight": self.tight}


class Claim(Finding):
    """One claim of `verify`."""

    __module__ = "fixbound"

    def __init__(self, data: Mapping[str, Any]) -> None:
        self._read_finding(data)
        self.id: str = data["id"]
        self.statement: str = data["statement"]
        self.formal: str | None = data["formal"]

    def __repr__(self) -> str:
        return f"<Claim {self.id}: {self.status} ({self.evidence})>"


class Verdicts(Result):
    """The claims of `verify` or `report`, by id or by place."""

    __module__ = "fixbound"
    formats = ("text", "json", "junit", "markdown")
    _more_forms = ("html",)
    claims: list[Claim]
    summary: str
    status: str
    """fails if any claim does; else undecided if any is, or the run was cut short; else holds."""

    def _read(self, data: dict[str, Any]) -> None:
        self.claims = [Claim(claim) for claim in data["claims"]]
        self.summary = data["summary"]
        self.status = self._form("status")

    def _rows_shown(self, body: re.Match[str]) -> str:
        """All of them, so that no claim that fails is hidden."""
        return body[0]

    def __getitem__(self, key: str | int) -> Claim:
        return {claim.id: claim for claim in self}[key] if isinstance(key, str) \
            else self.claims[key]

    def __iter__(self) -> Iterator[Claim]:
        return iter(self.claims)

    def __len__(self) -> int:
        return len(self.claims)

    def __bool__(self) -> bool:
        return self.status == "holds"

    def to_pandas(self) -> Any:
        """A line for each claim."""
        return data_frame([{"id": claim.id, **claim._record()} for claim in self], "id")


@dataclasses.dataclass(frozen=True)
class Checked:
    """What the independent checker says. Either `theorem` or `fault` is None."""

    theorem: str | None
    """What the certificate proves. Compare it with what you meant to prove."""
    statement: list[str] = dataclasses.field(hash=False)
    """All that the theorem assumes."""
    fault: str | None
    """The line at which it fails to prove what it claims, and why."""

    def __bool__(self) -> bool:
        return self.theorem is not None

    def __repr__(self) -> str:
        return f"VERIFIED {self.theorem}" if self else f"REJECTED {self.fault}"
