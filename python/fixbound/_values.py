"""Python's values as the texts of flags."""

from __future__ import annotations

import contextlib
import json
import os
from collections.abc import Iterable, Iterator, Mapping, Set
from typing import Any

from ._errors import InputError, InputTypeError
from ._floats import FloatReader
from ._formula import formula, is_finite, of_function


@contextlib.contextmanager
def blaming(field: str) -> Iterator[None]:
    """An error about a value gets the keyword in front, as those of the library do."""
    try:
        yield
    except InputError as error:
        keyword = field.replace("-", "_") + "_" * (field in ("for", "from"))
        error.args = (f"'{keyword}': {error}",)
        error.field = error.field or field
        raise


def checked_text(text: str) -> str:
    if "\0" in text:
        raise InputError("the text has a NUL character")
    try:
        text.encode(errors="surrogateescape")
    except UnicodeError:
        raise InputError("the text has half a surrogate pair, which is no character") from None
    return text


def is_path(value: Any) -> bool:
    return isinstance(value, (str, bytes, os.PathLike))


def path_text(value: Any) -> str:
    """To the program "-" is standard input. Here it is a file like any other."""
    if not is_path(value):
        raise InputTypeError(f"a path is needed, not a {type(value).__name__}")
    path = checked_text(os.fsdecode(value))
    return "./-" if path == "-" else path


def is_list(value: Any) -> bool:
    if getattr(value, "is_Matrix", False):
        return True
    return (isinstance(value, Iterable) and not isinstance(value, (str, bytes))
            and getattr(value, "shape", None) != ())


def items_of(value: Any) -> list[Any]:
    """The entries of a list, or the rows of a matrix, of Python, NumPy, pandas or SymPy."""
    if not is_list(value) or isinstance(value, (Mapping, Set)):
        raise InputTypeError(f"a list or an array is needed, not a {type(value).__name__}")
    if getattr(value, "is_Matrix", False):
        return list(value.tolist())
    if hasattr(value, "iloc"):
        return list(value.to_numpy())
    if hasattr(value, "getA"):  # each row of a numpy.matrix is a matrix again
        return list(value.getA())
    # An endless generator would fill the memory.
    most = 10**7
    items = [item for item, _ in zip(value, range(most + 1))]
    if len(items) > most:
        raise InputError("the list is past the limit of 10^7 entries")
    return items


def vector_of(value: Any) -> list[Any]:
    """The same, where one row or one column of a matrix will do."""
    items = items_of(value)
    if not items or not all(is_list(item) for item in items):
        return items
    rows = [items_of(item) for item in items]
    if len(rows) > 1 and any(len(row) != 1 for row in rows):
        raise InputError("one row or one column is needed, not a matrix")
    return [item for row in rows for item in row]


def text_of(value: Any, floats: FloatReader) -> str:
    if isinstance(value, str):
        return checked_text(value)
    is_function = callable(value) and not hasattr(value, "free_symbols")
    return (of_function(value) if is_function else formula(value)).write(floats)


def texts_of(value: Any, floats: FloatReader) -> list[str]:
    """For a flag that repeats: one value, a list, or a dict for NAME=VALUE."""
    if isinstance(value, Mapping):
        return [text_of(key, floats) + ("" if item is None else "=" + text_of(item, floats))
                for key, item in value.items()]
    items = sorted(value) if isinstance(value, Set) else value
    return [text_of(item, floats) for item in (items_of(items) if is_list(items) else [items])]


def ranges_of(ranges: Mapping[Any, Any], floats: FloatReader) -> list[str]:
    """The text a=1..3, of {"a": (1, 3)} or {"a": "1..3"}."""
    texts = []
    for name, given in ranges.items():
        if isinstance(given, range) or not isinstance(given, str) and len(items_of(given)) != 2:
            raise InputError(f"the range of {name} must be its two ends, as in (1, 3)")
        ends = [given] if isinstance(given, str) else items_of(given)
        texts.append(f"{text_of(name, floats)}={'..'.join(text_of(end, floats) for end in ends)}")
    return texts


def cell_of(value: Any, floats: FloatReader) -> str:
    """For a table, whose reader knows what an empty cell and an infinite one mean."""
    if value is None:
        return "null"
    if not isinstance(value, str) and not is_finite(value):
        return str(value).replace("oo", "inf")
    return text_of(value, floats)


def matrix_file(matrix: Any, floats: FloatReader) -> str:
    """JSON with one row a line, so that the reader's line is the row, counted from 1."""
    def quoted(cell: str) -> str:
        # The mark of a float must stay as it is.
        return "null" if cell in ("null", "nan") else json.dumps(cell).replace("\\u0000", "\0")

    rows = [", ".join(quoted(cell_of(cell, floats)) for cell in items_of(row))
            for row in items_of(matrix)]
    return "[" + ",\n".join(f"[{row}]" for row in rows) + "]"


def is_on(value: Any) -> bool:
    if type(value).__name__ not in ("bool", "bool_", "int") or value not in (0, 1):
        raise InputTypeError(f"True or False is needed, not {value!r}")
    return bool(value)
