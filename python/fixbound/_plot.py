"""The library's description of a figure, drawn by matplotlib."""

from __future__ import annotations

import textwrap
from typing import Any

from ._result import optional

# In the order of plot::Line and plot::Mark.
LINES = ("none", "solid", "dashed", "dotted")
MARKS: tuple[dict[str, Any], ...] = ({}, {"marker": "o"}, {"marker": "o", "fillstyle": "none"},
                                     {"marker": "s"}, {"marker": "^"})


def plain(text: str) -> str:
    """To matplotlib, dollars begin mathematics, and a legend skips a name that begins with _."""
    return (" " if text.startswith("_") else "") + text.replace("$", r"\$")


def draw(figure: dict[str, Any], own_series: int | None, ax: Any, style: dict[str, Any]) -> Any:
    """The series past the first `own_series`, if that is given, are there to compare with."""
    if ax is None:
        ax = optional("matplotlib.pyplot", "plot").subplots()[1]
    is_fresh = not ax.has_data()
    for place, series in enumerate(figure["series"][:None if is_fresh else own_series]):
        points = [[float(part) for part in datum.split()] for datum in series["data"]]
        x, y = ([point[k] for point in points] for k in range(2))
        name = series["name"] if is_fresh or own_series is None else figure["heading"][0]
        is_own = own_series is None or place < own_series
        # matplotlib's own colours go on from one call to the next.
        line, = ax.plot(x, y, label=plain(name), linestyle=LINES[series["line"]], markersize=4,
                        **({} if is_own else {"color": "0.4"}),
                        **MARKS[series["mark"] % len(MARKS)])
        if place == 0:
            line.set(**style)
    if is_fresh:
        ax.set_title("\n".join(plain(textwrap.fill(line, 70)) for line in figure["heading"]),
                     fontsize="medium")
        for axis in "xy":
            ax.set(**{f"{axis}label": plain(figure[axis]["label"]),
                      f"{axis}scale": "log" if figure[axis]["logarithmic"] else "linear"})
        if not figure["x"]["logarithmic"] and all(
                x.is_integer() for curve in ax.lines for x in curve.get_xdata()):
            ax.locator_params(axis="x", integer=True, min_n_ticks=1)
    else:
        ax.set_title("")
    if ax.get_legend_handles_labels()[0]:
        ax.legend()
    return ax
