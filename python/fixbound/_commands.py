"""A function for each command. The keywords are the names of its flags.

`more` takes what all share: threads, max_memory, progress, output and format. Where there is a
scheme it also takes the keywords of a Scheme, which then change that one, as in space="hilbert".
"""

from __future__ import annotations

import json
import os
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any, Literal, Union, overload

from ._errors import InputError
from ._request import Request
from ._result import Certificate
from ._running import written
from ._scheme import Scheme, method_fields
from ._tables import Bounds, Optimized, Rows, Transport, Witness
from ._tuning import Comparison, Tuned
from ._values import (blaming, cell_of, is_path, items_of, path_text, ranges_of, text_of,
                      vector_of)
from ._verdicts import Checked, Rate, Verdict, Verdicts

File = Union[str, "os.PathLike[str]"]
Subject = Union[Scheme, str, None]


def _table(request: Request, n: Any, at: Any, digits: Any, exact: bool, enclose: bool,
           plot: File | None) -> Request:
    request.values(n=n, digits=digits).lists(at=at).switches(exact=exact, enclose=enclose)
    if request.options.get("at") == []:
        raise InputError("'at' names no step")
    return request.paths(plot=plot)


def bound(scheme: Subject = None, n: int | None = None, *, at: int | Iterable[int] | None = None,
          digits: int | None = None, exact: bool = False, enclose: bool = False,
          distances: bool = False, measure: Any = None, plot: File | None = None,
          **more: Any) -> Bounds:
    """The worst-case residual R(n), for each step up to n, or at the steps `at`."""
    request = _table(Request("bound", more, bound.__annotations__), n, at, digits, exact, enclose,
                     plot)
    request.switches(distances=distances).values(measure=measure)
    return request.scheme(scheme).answer(Bounds)


def theta(scheme: Subject = None, n: int | None = None, *, at: int | Iterable[int] | None = None,
          digits: int | None = None, exact: bool = False, enclose: bool = False,
          measure: Any = None, plot: File | None = None, **more: Any) -> Bounds:
    """The worst-case residual Theta(n) on affine maps. The family defaults to halpern."""
    request = _table(Request("theta", more, theta.__annotations__), n, at, digits, exact, enclose,
                     plot)
    if scheme is None and not {"family", "file", "iteration", "h_matrix"} & set(more):
        scheme = "halpern"
    return request.values(measure=measure).scheme(scheme).answer(Bounds)


def rows(scheme: Subject = None, n: int | None = None, *, digits: int | None = None,
         **more: Any) -> Rows:
    """The weights of each step, which must be rational."""
    request = Request("rows", more, rows.__annotations__).values(n=n, digits=digits)
    return request.scheme(scheme).answer(Rows)


def witness(scheme: Subject = None, n: int | None = None, *, measure: Any = None,
            reduce: bool = False, **more: Any) -> Witness:
    """The map that attains the worst case."""
    request = Request("witness", more, witness.__annotations__).values(n=n, measure=measure)
    return request.switches(reduce=reduce).scheme(scheme).answer(Witness)


def prove(scheme: Subject, claim: Any, *, from_: int | None = None, to: int | None = None,
          certificate: File | bool = False, digits: int | None = None, **more: Any) -> Verdict:
    """Proves or refutes a claim such as "R(n) <= 4/(n+3)", for all n or on a range.

    A claim that is false or out of reach is a verdict, and no error. A proof for all n comes with
    its certificate; on a finite range, certificate=True or a path asks for one.
    """
    request = Request("prove", more, prove.__annotations__).certificate(certificate)
    request.values(claim=claim, from_=from_, to=to, digits=digits)
    return request.scheme(scheme).answer(Verdict)


def rate(scheme: Subject = None, *, certificate: File | None = None, digits: int | None = None,
         **more: Any) -> Rate:
    """The best bound on R(n) that can be proved for all n."""
    request = Request("rate", more, rate.__annotations__).certificate(certificate)
    request.values(digits=digits).scheme(scheme)
    if request.methods[0].unrolled:
        raise InputError("a loop is run step by step, and a rate is for all n; write the method "
                         "with @fb.iteration")
    return request.answer(Rate)


@overload
def certify(scheme: Subject = None, n: int | None = None, *, measure: Any = None,
            upper: bool = False, digits: int | None = None, output: None = None,
            **more: Any) -> Certificate: ...


@overload
def certify(scheme: Subject = None, n: int | None = None, *, measure: Any = None,
            upper: bool = False, digits: int | None = None, output: File,
            **more: Any) -> Path: ...


def certify(scheme: Subject = None, n: int | None = None, *, measure: Any = None,
            upper: bool = False, digits: int | None = None, output: File | None = None,
            **more: Any) -> Certificate | Path:
    """A certificate of R(n), for `check`. With `output` it goes to that file as it is made.

    With `upper` it proves only an upper bound, with `digits` decimals, and stays short.
    """
    if "format" in more:
        raise InputError("a certificate has one format")
    request = Request("certify", {**more, "output": output}, certify.__annotations__)
    request.values(n=n, measure=measure, digits=digits).switches(upper=upper)
    task = request.scheme(scheme).run()
    return Certificate(written(task, "certificate")) if output is None else Path(output)


def check(certificate: File | bytes | None, *, unlimited: bool = False,
          progress: bool | None = None) -> Checked:
    """Runs the code of fixbound-check, on the text of a certificate or on its file.

    A wrong certificate gives a result that is false. What is no certificate raises InputError.
    """
    if certificate is None:
        raise InputError("there is no certificate; a verdict has one if it is proved for all n, "
                         "or holds on a range and was given certificate=True")
    if isinstance(certificate, bytes):
        certificate = Certificate(certificate.decode(errors="surrogateescape"))
    request = Request("check", {"progress": progress}).switches(unlimited=unlimited)
    if isinstance(certificate, Certificate) or isinstance(certificate, str) and (
            "\n" in certificate or not certificate):
        request.values(text=certificate)
    else:
        request.paths(file=certificate)
    data = json.loads(written(request.run(), "json"))
    return Checked(data.get("theorem"), data.get("statement", []), data.get("fault"))


def optimize(problem: str, n: int | None = None, *, family: str | None = None,
             starts: int | None = None, seed: int | None = None, start: Any = None,
             certificate: File | bool = False, at: int | Iterable[int] | None = None,
             digits: int | None = None, exact: bool = False, enclose: bool = False,
             plot: File | None = None, **more: Any) -> Optimized:
    """The rows that make R(n) least. `problem` is ms, s, mfh or fh.

    `start` is an earlier result, a Scheme or a file, or a list of those. With `exact`,
    certificate=True keeps the proof of optimality in the result.
    """
    model = [keyword for keyword, field in method_fields().items() if field.of_model]
    request = Request("optimize", more, optimize.__annotations__, model)
    _table(request, n, at, digits, exact, enclose, plot).certificate(certificate)
    request.values(problem=problem, family=family, starts=starts, seed=seed).model()
    for earlier in start if isinstance(start, (list, tuple)) else [start] * (start is not None):
        request.add(earlier if isinstance(earlier, Scheme) else Scheme(
            file=earlier.rows if isinstance(earlier, Optimized) else earlier,
            lipschitz=more.get("lipschitz")))
    # A search that is stopped first evaluates its rows; a second Ctrl-C gives them up.
    return request.answer(Optimized, patience=600)


def tune(scheme: Subject = None, n: int | None = None, *, vary: Any = None, measure: Any = None,
         digits: int | None = None, exact: bool = False, plot: File | None = None,
         **more: Any) -> Tuned:
    """The values of the scheme's own parameters that make R(n) least, by a local search.

    `vary` has their ranges: {"a": (1, 3)}, "a=1..3", or a list of such texts.
    """
    request = Request("tune", more, tune.__annotations__).values(n=n, measure=measure)
    if isinstance(vary, Mapping):
        with blaming("vary"):
            request.options["vary"] = ranges_of(vary, request.reader)
    else:
        request.lists(vary=vary)
    request.values(digits=digits).switches(exact=exact).paths(plot=plot).scheme(scheme)
    return request.answer(Tuned)


def compare(methods: Mapping[str, Scheme] | Iterable[Scheme] | File, n: int | None = None, *,
            at: int | Iterable[int] | None = None, digits: int | None = None, exact: bool = False,
            enclose: bool = False, measure: Any = None, plot: File | None = None,
            **more: Any) -> Comparison:
    """Several methods in one table: schemes by their names, a list of them, or a TOML file.

    The keywords of a Scheme change each of the schemes.
    """
    request = Request("compare", more, compare.__annotations__, () if is_path(methods) else None)
    _table(request, n, at, digits, exact, enclose, plot).values(measure=measure)
    if is_path(methods):
        return request.paths(file=methods).answer(Comparison)
    if isinstance(methods, Mapping):
        named = [(str(name), scheme) for name, scheme in methods.items()]
    else:
        with blaming("methods"):
            named = [(str(scheme), scheme) for scheme in items_of(methods)]
    for _, scheme in named:
        request.scheme(scheme)
    return request.lists(ids=[name for name, _ in named]).answer(Comparison)


def transport(supplies: Any = None, demands: Any = None, costs: Any = None, *,
              file: File | None = None, normalize: bool = False, unbalanced: bool = False,
              digits: int | None = None, **more: Any) -> Transport:
    """Solves a transport problem exactly: from two lists and a matrix, or from a file alone.

    An infinite cost, or None, forbids a route.
    """
    request = Request("transport", more, transport.__annotations__, ())
    request.switches(normalize=normalize, unbalanced=unbalanced).values(digits=digits)
    if file is None and is_path(supplies):
        file, supplies = supplies, None
    given = [part is not None for part in (supplies, demands, costs)]
    if any(given) if file is not None else not all(given):
        raise InputError("transport needs supplies, demands and costs, or else a file")
    if file is not None:
        request.inputs.append(path_text(file))
        return request.paths(file=file).answer(Transport)
    for side, masses in (("supplies", supplies), ("demands", demands)):
        with blaming(side):
            request.options[side] = [text_of(mass, request.reader) for mass in vector_of(masses)]
    with blaming("costs"):
        for place, row in enumerate(items_of(costs)):
            request.options[f"costs {place}"] = [
                "inf" if cost is None else cell_of(cost, request.reader) for cost in items_of(row)]
    return request.answer(Transport)


def _claims(request: Request, sources: Iterable[File]) -> Request:
    # A word is an id unless it has a slash or ends in .toml.
    names = [path_text(source) if isinstance(source, str)
             else os.path.join(".", path_text(source)) for source in sources]
    request.inputs += names
    return request.lists(claims=names)


@overload
def verify(*claims: File, list: Literal[False] = False, explain: bool = False, full: bool = False,
           **more: Any) -> Verdicts: ...


@overload
def verify(*claims: File, list: Literal[True], **more: Any) -> dict[str, str]: ...


def verify(*claims: File, list: bool = False, explain: bool = False, full: bool = False,
           **more: Any) -> Verdicts | dict[str, str]:
    """Checks claims files, or claims of the paper by their ids: by default, all of the paper's.

    With `list` it checks nothing, and gives each statement by its id.
    """
    request = _claims(Request("verify", more, verify.__annotations__, ()), claims)
    request.switches(list=list, explain=explain, full=full)
    if not list:
        return request.answer(Verdicts)
    if "output" in request.options:
        raise InputError("'list' writes no file")
    listed = json.loads(written(request.run(), "json"))["claims"]
    return {claim["id"]: claim["statement"] for claim in listed}


def report(claims: File | None = None, output: File | None = None, **more: Any) -> Verdicts:
    """Writes index.html and its files to the folder `output`: for a claims file, or the paper."""
    if not output:
        raise InputError("report needs 'output', the folder for its files")
    request = Request("report", more, report.__annotations__, ())
    return request.paths(file=claims, folder=output).answer(Verdicts)
