"""What all results share: the program's formats, pickling, and how they are shown."""

from __future__ import annotations

import html
import importlib
import json
import os
import re
from collections.abc import Mapping
from fractions import Fraction
from pathlib import Path
from typing import Any, ClassVar

from . import _core
from ._errors import InputError
from ._floats import note_on
from ._numbers import Number, read_integer
from ._running import save, written
from ._values import path_text

ENDINGS = {".json": "json", ".csv": "csv", ".md": "markdown", ".tex": "latex", ".py": "python",
           ".xml": "junit", ".txt": "text", ".text": "text", ".out": "text",
           ".log": "text", "": "text"}
COMMENTS = {"text": "", "markdown": "\n", "latex": "% ", "python": "# "}
MOST_ROWS_SHOWN = 120
STYLE = """<style>
.fixbound .display { display: block; margin: .4em 0; text-align: center; overflow: auto hidden; }
.fixbound .display math { padding: .25em 0; }
.fixbound td, .fixbound th { padding: .3em .6em; }
.fixbound .tie { white-space: nowrap; }
</style>"""
# The last two keep MathJax from reading a user's dollars as mathematics.
CLASSES = "fixbound tex2jax_ignore mathjax_ignore"


def optional(module: str, purpose: str) -> Any:
    try:
        return importlib.import_module(module)
    except ImportError as error:
        package = module.partition(".")[0]
        raise ImportError(f"{purpose} needs {package}: pip install {package}") from error


def columns_of(name: str, number: Number | None, prefix: str | None = None) -> dict[str, Any]:
    """For pandas: a float to plot, and the Fractions that are rigorous."""
    prefix = name + "_" if prefix is None else prefix
    parts = {prefix + part: getattr(number, part, None) for part in ("exact", "lower", "upper")}
    return {name: float("nan") if number is None else float(number), **parts}


def data_frame(rows: list[dict[str, Any]], *index: str) -> Any:
    frame = optional("pandas", "to_pandas").DataFrame(rows)
    return frame.set_index(list(index)) if rows and index else frame


class Certificate(str):
    """The text that fixbound-check reads."""

    __module__ = "fixbound"

    def write(self, path: str | os.PathLike[str]) -> Path:
        """Whole or not at all."""
        save(path_text(path), self)
        return Path(path)

    def __repr__(self) -> str:
        kind = re.search("^kind (.*)", self[:200], re.M)
        lines = self.count("\n") + 1
        return f"<Certificate of the kind {kind[1] if kind else '?'}: {lines} lines>"

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text(repr(self))


class Result:
    """The answer of one command. `print` shows what the program would."""

    __module__ = "fixbound"
    formats: ClassVar[tuple[str, ...]] = ("text", "json")
    _more_forms: ClassVar[tuple[str, ...]] = ()
    """What it needs from the library to show itself."""

    data: dict[str, Any]
    """The program's JSON, with its numbers as text."""
    complete: bool
    """False if the run was cut short."""
    floats: dict[str, Fraction]
    """What each float of the input was read as, by its decimal text."""
    notes: list[str]
    """The same in words."""

    def __init__(self, task: _core.Task, floats: Mapping[str, Fraction]) -> None:
        self._task: _core.Task | None = task
        self._forms: dict[str, str] = {}
        self.floats = dict(floats)
        if task.has_certificate():
            self._form("certificate")
        self._open()

    def _open(self) -> None:
        text = self._form("json")
        try:
            self.data = json.loads(text)
        except ValueError:  # a step past Python's limit on digits
            self.data = json.loads(text, parse_int=read_integer)
        self.complete = self.data.get("complete", True)
        self.notes = note_on(self.floats)
        self._read(self.data)

    def _read(self, data: dict[str, Any]) -> None:
        """Sets the attributes of this kind of result."""

    def _remember(self, options: dict[str, list[str]], methods: list[Any]) -> None:
        """Is told the request, for a result that may have to repeat it."""

    def _certificate(self) -> Certificate | None:
        return Certificate(self._forms["certificate"]) if "certificate" in self._forms else None

    def _form(self, form: str) -> str:
        if form not in self._forms:
            assert self._task is not None, "a pickle has every form"
            self._forms[form] = written(self._task, form)
        return self._forms[form]

    @classmethod
    def _format_for(cls, path: str | None, format: str | None) -> str:
        chosen = format or ENDINGS.get(Path(path or "").suffix.lower())
        if chosen not in cls.formats:
            asked = f"format {format!r}" if format else f"format for {Path(path or '').suffix!r}"
            raise InputError(f"this result has no {asked}; it has {', '.join(cls.formats)}")
        return str(chosen)

    def format(self, name: str = "text") -> str:
        """As the program's --format writes it. `formats` lists the names."""
        text = self._form(self._format_for(None, name))
        if name in COMMENTS:
            return text + "".join(f"{COMMENTS[name]}{note}\n" for note in self.notes)
        return text

    def to_json(self) -> str:
        return self.format("json")

    def to_csv(self) -> str:
        return self.format("csv")

    def to_markdown(self) -> str:
        return self.format("markdown")

    def to_latex(self) -> str:
        return self.format("latex")

    def write(self, path: str | os.PathLike[str], format: str | None = None) -> Path:
        """Whole or not at all, by default in the format of the path's ending."""
        save(path_text(path), self.format(self._format_for(path_text(path), format)))
        return Path(path)

    def __str__(self) -> str:
        return self.format().rstrip("\n")

    def __repr__(self) -> str:
        lines = str(self).split("\n")
        if len(lines) > MOST_ROWS_SHOWN:
            lines[30:-20] = [f"... ({len(lines) - 50} more lines; print shows them)"]
        return "\n".join(lines)

    def _repr_html_(self) -> str:
        if "html" not in self._more_forms:
            return f"<pre>{html.escape(repr(self))}</pre>"
        notes = "".join(f"<p>{html.escape(note)}</p>" for note in self.notes)
        tables = re.sub("(?s)(?<=<tbody>\n).*?(?=</tbody>)", self._rows_shown, self._form("html"))
        return f"{STYLE}<div class='{CLASSES}'>{tables}{notes}</div>"

    def _rows_shown(self, body: re.Match[str]) -> str:
        rows = re.split("(?=<tr>)", body[0])[1:]
        if len(rows) > MOST_ROWS_SHOWN:
            rows[30:-20] = [f'<tr><td colspan="99">&#8942; {len(rows) - 50} more rows</td></tr>']
        return "".join(rows)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Result) and self._form("json") == other._form("json")

    def __hash__(self) -> int:
        return hash(self._form("json"))

    def __getstate__(self) -> dict[str, Any]:
        for form in self.formats + self._more_forms:
            self._form(form)
        return {"_forms": self._forms, "floats": self.floats}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state, _task=None)
        self._open()


class Plotted(Result):
    """A result that has a figure."""

    __module__ = "fixbound"
    _more_forms: ClassVar[tuple[str, ...]] = ("html", "figure")
    _own_series: ClassVar[int | None] = 1

    def plot(self, ax: Any = None, **style: Any) -> Any:
        """Draws the figure of --plot with matplotlib, and returns the Axes.

        `style` goes to the first curve, as in label="mine". On Axes that have curves already, it
        leaves out those that are there only to compare with.
        """
        from ._plot import draw
        return draw(json.loads(self._form("figure")), self._own_series, ax, style)
