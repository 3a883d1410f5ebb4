"""Prints a Markdown table of fixbound against PEPit in Hilbert spaces, in processor seconds.

Usage: against_pepit.py PYTHON, where that Python has PEPit. fixbound must be on the PATH.
"""

import json
import random
import subprocess
import sys
import tempfile
from fractions import Fraction
from pathlib import Path

from processes import least_seconds


def halpern(horizon):
    return [[1]] + [[Fraction(1, n + 1)] + [0] * (n - 1) + [Fraction(n, n + 1)]
                    for n in range(1, horizon + 1)]


def km(horizon):
    rows = [[Fraction(1)]]
    for _ in range(horizon):
        rows.append([weight / 2 for weight in rows[-1]] + [Fraction(1, 2)])
    return rows


def irregular(horizon):
    chance = random.Random(1)
    shares = [[chance.randint(1, 9) for _ in range(n + 1)] for n in range(horizon + 1)]
    return [[Fraction(share, sum(row)) for share in row] for row in shares]


def ours(rows):
    with tempfile.NamedTemporaryFile("w", suffix=".json") as file:
        json.dump(rows, file)
        file.flush()
        seconds, output = least_seconds(
            ["fixbound", "bound", "--file", file.name, "--space", "hilbert", "--per", "distance",
             "--at", str(len(rows) - 1), "--threads", "1", "--format", "json"], runs=1)
        return json.loads(output)["steps"][-1]["residual"], seconds


def theirs(rows):
    done = subprocess.run([sys.argv[1], Path(__file__).with_name("pepit_peer.py")], check=True,
                          input=json.dumps([{"rows": rows, "lipschitz": 1, "per": "distance"}]),
                          text=True, capture_output=True)
    return json.loads(done.stdout)[0]


print("| scheme | N | fixbound | PEPit | ratio | R(N) at most | PEPit's R(N) |")
print("| --- | ---: | ---: | ---: | ---: | ---: | ---: |")
for scheme, horizon in ((halpern, 40), (km, 40), (irregular, 40), (halpern, 80)):
    texts = [[str(weight) for weight in row] for row in scheme(horizon)]
    (value, seconds), peer = ours(texts), theirs(texts)
    print(f"| {scheme.__name__} | {horizon} | {seconds:.2f} s | {peer['seconds']:.1f} s "
          f"| {peer['seconds'] / seconds:.0f} | {value['upper']} | {peer['residual']:.8f} |",
          flush=True)
