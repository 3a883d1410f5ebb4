"""From the arguments of a function to a run of the library, and on to its files."""

from __future__ import annotations

import os
from collections.abc import Collection, Mapping
from fractions import Fraction
from typing import Any, TypeVar

from . import _core
from ._errors import InputError, InputTypeError, warn
from ._floats import FloatReader
from ._progress import Progress
from ._result import Result
from ._running import PATIENCE, room, run, save, written
from ._scheme import Method, Scheme, method_fields, read_fields, refuse_keyword
from ._values import blaming, is_on, path_text, text_of, texts_of

Kind = TypeVar("Kind", bound=Result)
SHARED = ("threads", "max_memory", "progress", "output", "format")
DESTINATIONS = ("output", "certificate", "plot")


def is_same_file(one: str, other: str) -> bool:
    try:
        return os.path.samefile(one, other)
    except OSError:
        return os.path.realpath(one) == os.path.realpath(other)


class Request:
    """Each method takes arguments by the names of their flags, and leaves out each None."""

    def __init__(self, operation: str, more: Mapping[str, Any], own: Collection[str] = (),
                 fields: Collection[str] | None = None) -> None:
        """`more` has the shared keywords, and those of the `fields` of a scheme: by default, all.

        `own` are the function's other keywords, to suggest in place of one that is unknown.
        """
        allowed = [*(method_fields() if fields is None else fields), *SHARED]
        for keyword in more:
            if keyword not in allowed:
                named = [word for word in own if word not in ("more", "return")]
                raise refuse_keyword(keyword, named + allowed, operation)
        self.operation = operation
        self.options: dict[str, list[str]] = {}
        self.methods: list[Method] = []
        self.inputs: list[str] = []
        self.fields = {key: value for key, value in more.items() if key not in SHARED}
        self.reader = FloatReader()
        self._floats: dict[str, Fraction] = {}
        self._format: str | None = more.get("format")
        self._progress: Progress = more.get("progress")
        self.values(threads=more.get("threads"), max_memory=more.get("max_memory"))
        self.paths(output=more.get("output"))
        if self._format is not None and "output" not in self.options:
            raise InputError("'format' goes with 'output'; a result has every format, as in "
                             "result.format('latex')")

    def _each(self, given: Mapping[str, Any], texts: Any) -> Request:
        for keyword, value in given.items():
            flag = keyword.rstrip("_").replace("_", "-")
            with blaming(flag):
                made = None if value is None else texts(value)
            if made is not None:
                self.options[flag] = made
        return self

    def values(self, **given: Any) -> Request:
        return self._each(given, lambda value: [text_of(value, self.reader)])

    def lists(self, **given: Any) -> Request:
        return self._each(given, lambda value: texts_of(value, self.reader))

    def switches(self, **given: Any) -> Request:
        return self._each(given, lambda value: [] if is_on(value) else None)

    def paths(self, **given: Any) -> Request:
        return self._each(given, lambda value: [path_text(value)])

    def certificate(self, wanted: Any) -> Request:
        """True asks for one, but for no file of it."""
        if isinstance(wanted, bool):
            return self.switches(certificate=wanted)
        return self.paths(certificate=wanted)

    def _resolved(self) -> dict[str, list[str]]:
        return {flag: [self.reader.resolve(text) for text in texts]
                for flag, texts in self.options.items()}

    def scheme(self, scheme: Scheme | str | None) -> Request:
        """After the options, since a loop is run as far as they ask."""
        if scheme is None or isinstance(scheme, str):
            scheme = Scheme(**({"family": scheme} if scheme else {}), **self.fields)
        elif not isinstance(scheme, Scheme):
            hint = "; a function needs @fb.iteration or @fb.trace" if callable(scheme) else ""
            raise InputTypeError(f"{self.operation} takes a Scheme or the name of a family, not a "
                                 f"{type(scheme).__name__}{hint}")
        elif self.fields:
            scheme = scheme.replace(**self.fields)
        return self.add(scheme)

    def add(self, scheme: Scheme) -> Request:
        method, floats = scheme._method(self._resolved())
        self.methods.append(method)
        self.inputs += method.files
        self._floats.update(floats)
        return self

    def model(self) -> Request:
        self.methods.append(read_fields(self.fields, self.reader))
        return self

    def _path(self, flag: str) -> str | None:
        return next(iter(self.options.get(flag, [])), None)

    def _refuse_overwriting(self) -> None:
        taken = {path: "an input" for path in self.inputs if os.path.isfile(path)}
        for flag in DESTINATIONS:
            if (path := self._path(flag)) is None:
                continue
            for other, owner in taken.items():
                if is_same_file(path, other):
                    raise InputError(f"'{flag}' {path!r} would replace {owner}, which is the same "
                                     "file; choose another name")
            taken[path] = f"'{flag}'"

    def run(self, partial: Any = None, patience: float = PATIENCE) -> _core.Task:
        self._refuse_overwriting()
        options = {**self._resolved(), "room": [str(room("max-memory" in self.options))]}
        self._floats.update(self.reader.readings)
        try:
            task = run(lambda: _core.start(self.operation, options, self.methods), self._progress,
                       partial, patience)
        except InputError as error:
            if self._floats and "sum" in str(error):
                error.args = (f"{error}\n    each float is read as the simplest fraction near it, "
                              "so rounded weights may miss; Fraction or SymPy keeps them exact",)
            raise
        for message in task.warnings():
            warn(message)
        return task

    def _result(self, kind: type[Kind], task: _core.Task) -> Kind:
        result = kind(task, self._floats)
        result._remember(self._resolved(), self.methods)
        return result

    def answer(self, kind: type[Kind], patience: float = PATIENCE) -> Kind:
        output = self._path("output")
        kind._format_for(output, self._format)
        task = self.run(lambda stopped: self._result(kind, stopped), patience)
        result = self._result(kind, task)
        if (path := self._path("certificate")) is not None:
            if task.has_certificate():
                save(path, result._form("certificate"))
            else:
                warn(f"there is no certificate, so {path!r} is not written")
        if output is not None:
            result.write(output, self._format)
        if (path := self._path("plot")) is not None:
            save(path, written(task, "plot", path))
        return result
