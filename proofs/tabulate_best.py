"""tabulate_best.py FOLDER STEM: writes R(n) of the rows in FOLDER to STEM.md and STEM.tex.

scripts/rebuild-proofs runs it, with fixbound on the PATH.
"""

import json
import subprocess
import sys
from collections.abc import Iterator
from fractions import Fraction
from pathlib import Path

TITLE = "Worst-case residuals of the best rows found"
NOTE = ("Each R(n) is computed exactly from the stored rows, and rounded up. The fh column takes "
        "other rows for each n. Where those are monotone and meet the hypothesis of "
        "Proposition 2.2, they also answer mfh.")
HEADINGS = ["n", "ms", "s", "fh", "monotone"]


def residuals(path: Path) -> dict[int, str]:
    output = subprocess.check_output(
        ["fixbound", "bound", "--file", path, "--exact", "--format", "json"])
    return {step["n"]: step["residual"]["upper"] for step in json.loads(output)["steps"]}


def answers_mfh(path: Path) -> bool:
    rows = [[Fraction(weight) for weight in row] for row in json.loads(path.read_text())["rows"]]
    return all(row[n] > 0 and row[m] <= rows[n - 1][m] and sum(row[m:n]) <= rows[m][m]
               for n, row in enumerate(rows) for m in range(n))


def table_rows(folder: Path) -> Iterator[list[str]]:
    """Every n that has s or fh, and from there every tenth."""
    monotone, free = residuals(folder / "ms.json"), residuals(folder / "s.json")
    for n in range(1, max(monotone) + 1):
        path = folder / f"fh-{n}.json"
        fixed = ["", ""]
        if path.exists():
            fixed = [residuals(path)[n], "yes" if answers_mfh(path) else "no"]
        if path.exists() or n in free or n % 10 == 0:
            yield [str(n), monotone[n], free.get(n, ""), *fixed]


def markdown(rows: list[list[str]]) -> list[str]:
    lines = [HEADINGS, ["---:"] * 4 + ["---"], *rows]
    return [f"### {TITLE}", "", NOTE, "", *(f"| {' | '.join(line)} |" for line in lines)]


def latex(rows: list[list[str]]) -> list[str]:
    def line(cells: list[str]) -> str:
        return "    " + " & ".join(f"${cell}$" if cell == "n" or cell[:1].isdigit() else cell
                                   for cell in cells) + r" \\"

    note = NOTE.replace("R(n)", "$R(n)$").replace(" n.", " $n$.")
    head = [r"    \toprule", line(HEADINGS), r"    \midrule"]
    return [r"% Needs \usepackage{booktabs,longtable}", r"\begin{longtable}{rrrrl}",
            r"    \caption{" + TITLE + ".", "    " + note + r"} \\", *head, r"    \endfirsthead",
            *head, r"    \endhead", r"    \bottomrule", r"    \endfoot", *map(line, rows),
            r"\end{longtable}"]


def main(folder: str, stem: str) -> None:
    rows = list(table_rows(Path(folder)))
    for ending, write in (("md", markdown), ("tex", latex)):
        Path(f"{stem}.{ending}").write_text("\n".join(write(rows)) + "\n")


if __name__ == "__main__":
    main(*sys.argv[1:])
