"""Prints a Markdown table of `fixbound transport` against LEMON, at 1024 x 1024.

Usage: transport_rows.py [ROW...]. fixbound and lemon-transport must be on the PATH.

Times are processor seconds, the best of five runs: for fixbound the whole process, and for LEMON
its network simplex alone, on 64-bit integers. It has no exact answer for the other data, which are
set against fixbound's own time for random integers.
"""

import itertools
import json
import math
import random
import subprocess
import sys
import tempfile
from pathlib import Path

from processes import least_seconds, peak_megabytes

SIDE = 32
POINTS = list(itertools.product(range(SIDE), repeat=2))


def squared(a, b):
    return (a[0] - b[0])**2 + (a[1] - b[1])**2


def fraction(draw, most):
    return f"{draw.randint(1, most)}/{draw.randint(1, most)}"


# What each row is, its cost between two points, and its forms.
ROWS = {
    "random": ("random integers to 10^6", lambda draw, a, b: draw.randint(0, 10**6), "JSON CSV"),
    "grid": ("a grid, squared distances", lambda draw, a, b: squared(a, b), "JSON CSV DIMACS"),
    "decimals": ("random, four decimals", lambda draw, a, b: draw.randint(0, 10**6) / 10**4,
                 "JSON CSV"),
    "doubles": ("a grid, distances to 17 digits", lambda draw, a, b: math.sqrt(squared(a, b)),
                "JSON CSV"),
    "fractions": ("random p/q, both to 1000", lambda draw, a, b: fraction(draw, 1000), "JSON CSV"),
    "long-fractions": ("random p/q, both to 10^6", lambda draw, a, b: fraction(draw, 10**6),
                       "JSON"),
}


def make_problem(name):
    draw = random.Random(1)
    supplies = [draw.randint(1, 1000) for _ in POINTS]
    demands = draw.sample(supplies, len(POINTS))
    return supplies, demands, [[ROWS[name][1](draw, a, b) for b in POINTS] for a in POINTS]


def written(form, supplies, demands, costs):
    if form == "JSON":
        return json.dumps({"supplies": supplies, "demands": demands, "costs": costs})
    if form == "CSV":
        lines = [row + [supply] for row, supply in zip(costs, supplies)] + [demands]
        return "".join(",".join(map(str, line)) + "\n" for line in lines)
    masses = supplies + [-demand for demand in demands]
    return "".join([f"p min {len(masses)} {len(supplies) * len(demands)}\n",
                    *(f"n {node} {mass}\n" for node, mass in enumerate(masses, 1)),
                    *(f"a {i} {j} 0 {max(masses)} {cost}\n" for i, row in enumerate(costs, 1)
                      for j, cost in enumerate(row, len(supplies) + 1))])


def run_lemon(supplies, demands, costs):
    numbers = itertools.chain([len(supplies), len(demands)], supplies, demands, *costs)
    cost, seconds = subprocess.run(["lemon-transport"], input=" ".join(map(str, numbers)),
                                   text=True, stdout=subprocess.PIPE, check=True).stdout.split()
    return cost, float(seconds)


def main(names):
    if not set(names) <= set(ROWS):
        sys.exit("the rows are " + ", ".join(ROWS))
    print("| transport, 1024 x 1024 | form | fixbound | memory | LEMON | ratio |")
    print("| --- | --- | ---: | ---: | ---: | --- |")
    for_integers = {}
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "problem")
        command = ["fixbound", "transport", path, "--format", "json"]
        for name in dict.fromkeys(["random", *names]):
            title, _, forms = ROWS[name]
            problem = make_problem(name)
            lemon = run_lemon(*problem) if isinstance(problem[2][0][0], int) else None
            for form in forms.split():
                path.write_text(written(form, *problem))
                seconds, output = least_seconds(command)
                for_integers.setdefault(form, seconds)
                if lemon is None:
                    verdict = f"| {seconds / for_integers[form]:.1f} times the integers' time"
                elif json.loads(output)["cost"]["exact"] == lemon[0]:
                    verdict = f"{lemon[1]:.3f} s | {lemon[1] / seconds:.1f}x"
                else:
                    sys.exit(f"LEMON and fixbound disagree on {name}")
                print(f"| {title} | {form} | {seconds:.3f} s | {peak_megabytes(command)} MB "
                      f"| {verdict} |", flush=True)


if __name__ == "__main__":
    main(sys.argv[1:] or list(ROWS))
