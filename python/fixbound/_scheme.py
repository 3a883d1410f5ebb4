"""An iteration and its model, held as the texts that the library reads."""

from __future__ import annotations

import copy
import difflib
import functools
import json
import os
import re
from collections.abc import Collection, Mapping
from fractions import Fraction
from typing import Any, NamedTuple, TypeVar

from . import _core
from ._errors import InputError, InputTypeError, warn
from ._floats import FloatReader, note_on
from ._running import room, run, written
from ._values import (blaming, is_list, is_on, is_path, matrix_file, path_text, text_of, texts_of,
                      vector_of)

Self = TypeVar("Self", bound="Scheme")


class Method(NamedTuple):
    """What the library takes."""

    fields: dict[str, list[str]]
    files: dict[str, str]
    unrolled: tuple[str, int] | None = None


class Field(NamedTuple):
    name: str
    value: str
    help: str
    repeats: bool
    of_model: bool


@functools.cache
def method_fields() -> dict[str, Field]:
    """The library's own table, by keyword."""
    table = json.loads(written(run(lambda: _core.start("fields", {}, [])), "json"))["fields"]
    return {row["name"].replace("-", "_") + "_" * (row["name"] == "for"): Field(**row)
            for row in table}


def refuse_keyword(keyword: str, known: Collection[str], owner: str) -> InputTypeError:
    near = difflib.get_close_matches(keyword, list(known), 1)
    hint = f"; did you mean '{near[0]}'?" if near else f"; it has {', '.join(known)}"
    return InputTypeError(f"{owner} has no keyword '{keyword}'{hint}")


def _steps(field: str, value: Any, floats: FloatReader, files: dict[str, str]) -> str:
    steps = [text_of(step, floats) for step in vector_of(value)]
    if len(steps) > 1:
        return ",".join(f"({step})" if "," in step else step for step in steps)
    if not steps:
        raise InputError("the list has no steps")
    # As text, a list of one step would be a formula for every step.
    files[f"the list {field}"] = f'["{steps[0]}"]'
    return f"@the list {field}"


def _field_texts(field: Field, value: Any, floats: FloatReader,
                 files: dict[str, str]) -> list[str] | None:
    if not field.value:
        return [] if is_on(value) else None
    if field.repeats:
        return texts_of(value, floats)
    if field.value == "FILE":
        if is_path(value):
            return [path_text(value)]
        if getattr(value, "nodes", None):
            raise InputError("these rows name their nodes; give the method that they came from")
        files["the matrix"] = matrix_file(value, floats)
        return ["the matrix"]
    if isinstance(value, os.PathLike):
        return ["@" + path_text(value)]
    if field.value == "STEPS" and is_list(value):
        return [_steps(field.name, value, floats, files)]
    return [text_of(value, floats)]


def read_fields(given: Mapping[str, Any], floats: FloatReader) -> Method:
    """Leaves out a field that is None or False."""
    fields: dict[str, list[str]] = {}
    files: dict[str, str] = {}
    for keyword, value in given.items():
        if keyword not in method_fields():
            raise refuse_keyword(keyword, method_fields(), "a scheme")
        field = method_fields()[keyword]
        with blaming(field.name):
            texts = None if value is None else _field_texts(field, value, floats, files)
        if texts is not None:
            fields[field.name] = texts
    return Method({name: [floats.resolve(text) for text in fields[name]] for name in fields},
                  {name: floats.resolve(text) for name, text in files.items()})


def name_of_setting(text: str) -> str:
    return text.partition("=")[0].strip()


def name_of_range(text: str) -> str:
    sides = [side.strip() for side in re.split("[<>]=?|[≤≥]", text)]
    return sides[1] if len(sides) == 3 or (len(sides) == 2 and not sides[0].isidentifier()) \
        else sides[0]


class Scheme:
    """An iteration and its model. Immutable. It keeps the text of each file that it has read.

    The keywords are the names of the program's flags, with `_` for `-`, and `for_` for `--for`:
    alpha, beta, lipschitz, per, space, free_start, set, map, drift, error and the rest.
    """

    __module__ = "fixbound"
    description: str
    """For people: "km, alpha = 1/2"."""
    last_step: int | None
    """Of a list or of rows. None if the scheme goes on for ever."""

    def __init__(self, **fields: Any) -> None:
        self._begin()
        self._take(fields)

    def _begin(self, defaults: Mapping[str, str] | None = None,
               floats: Mapping[str, Fraction] | None = None) -> None:
        self._given = Method({}, {})
        # Values of names, unless `set`, `for_` or a search gives them others.
        self._defaults = dict(defaults or {})
        self._floats = dict(floats or {})

    @staticmethod
    def family(name: str, /, **fields: Any) -> Scheme:
        """halpern, km, th, tkm, kmh, ekm or ishikawa, with its steps `alpha` and `beta`."""
        return Scheme(family=name, **fields)

    @staticmethod
    def iteration(text: str | os.PathLike[str], /, **fields: Any) -> Scheme:
        """Assignments as a paper writes them, plain or in LaTeX; or the Path of such a text."""
        return Scheme(iteration=text, **fields)

    @staticmethod
    def rows(matrix: Any, /, **fields: Any) -> Scheme:
        """Row n has the weights of y0, T x(0), ..., T x(n-1) in x(n). Zeros may pad it."""
        if is_path(matrix):
            raise InputTypeError("rows takes a matrix; Scheme.file reads a file")
        return Scheme(file=matrix, **fields)

    @staticmethod
    def file(path: str | os.PathLike[str], /, **fields: Any) -> Scheme:
        """The rows in a file, in any format that the program reads."""
        return Scheme(file=path, **fields)

    @staticmethod
    def h_matrix(matrix: Any, /, **fields: Any) -> Scheme:
        """x(k+1) = x(k) - the sum of h[k][j] (x(j) - T x(j)), from a matrix or a path."""
        return Scheme(h_matrix=matrix, **fields)

    def replace(self: Self, **fields: Any) -> Self:
        """A copy with these fields changed. None removes one, and `set` adds to what is set."""
        changed = copy.copy(self)
        changed._take(fields)
        return changed

    @property
    def notes(self) -> list[str]:
        """How its floats were read."""
        return note_on(self._floats)

    def _take(self, given: Mapping[str, Any]) -> None:
        floats = FloatReader()
        new = read_fields(given, floats)
        replaced = {method_fields()[keyword].name for keyword in given}
        fields = {name: texts for name, texts in self._given.fields.items() if name not in replaced}
        named = {text.removeprefix("@") for texts in fields.values() for text in texts}
        files = {path: text for path, text in self._given.files.items() if path in named}
        fields.update(new.fields)
        if "set" in new.fields:
            changes = {name_of_setting(text): text for text in new.fields["set"]}
            earlier = {name_of_setting(text): text for text in self._given.fields.get("set", [])}
            # A name keeps its place, since a later value may use it.
            fields["set"] = [changes.get(name, text) for name, text in earlier.items()] + [
                text for text in new.fields["set"] if name_of_setting(text) not in earlier]
        self._given = Method(fields, {**files, **new.files})
        self._floats = {**self._floats, **floats.readings}
        self._load()
        texts = " ".join([*sum(self._fields().values(), []), *self._given.files.values()])
        if len(self._floats) > len(floats.readings):
            still_there = set(re.findall("[0-9]+(?:/[0-9]+)?", texts))
            self._floats = {shown: value for shown, value in self._floats.items()
                            if str(value) in still_there}

    def _load(self) -> None:
        self._describe(self._method({})[0])

    def _describe(self, method: Method) -> None:
        try:
            task = run(lambda: _core.start("scheme", {"room": [str(room(False))]}, [method]))
        except InputError as error:
            if "undefined name" in str(error):
                # A request may yet give it a value or a range. Any other repeats this error.
                self.description = ", ".join(f"{field} = {'; '.join(texts)}"
                                             for field, texts in method.fields.items() if texts)
                self.last_step = None
                return
            if self._floats:
                error.args = (f"{error}\n    {self.notes[0]}",)
            raise
        for message in task.warnings():
            warn(message)
        self._given = self._given._replace(files=task.files())
        about = json.loads(written(task, "json"))
        self.description, self.last_step = about["description"], about["last_step"]

    def _fields(self, varied: Collection[str] = ()) -> dict[str, list[str]]:
        fields = dict(self._given.fields)
        taken = {*varied, *map(name_of_setting, fields.get("set", [])),
                 *map(name_of_range, fields.get("for", []))}
        defaults = [f"{name}={text}" for name, text in self._defaults.items() if name not in taken]
        if defaults:
            fields["set"] = defaults + fields.get("set", [])
        return fields

    def _method(self, options: Mapping[str, list[str]]) -> tuple[Method, dict[str, Fraction]]:
        """For a request with these options, and how its floats were read."""
        varied = [name_of_setting(text) for text in options.get("vary", [])]
        return Method(self._fields(varied), self._given.files), self._floats

    def _key(self) -> object:
        return json.dumps([self._fields(), self._given.files], sort_keys=True)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Scheme) and self._key() == other._key()

    def __hash__(self) -> int:
        return hash(self._key())

    def __str__(self) -> str:
        """The description, and the model where that is not the default."""
        model = [f"{keyword}={self._given.fields[field.name][0]!r}" if field.value
                 else f"{keyword}=True" for keyword, field in method_fields().items()
                 if field.of_model and field.name in self._given.fields]
        return "; ".join([self.description, *model])

    def __repr__(self) -> str:
        return f"<Scheme: {self}>"
