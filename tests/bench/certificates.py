"""Prints a Markdown table of certificates of upper bounds: their size, and processor seconds.

fixbound and fixbound-check must be on the PATH.
"""

import resource
import subprocess
import tempfile
from pathlib import Path

COMMANDS = [
    "certify km --alpha 1/2 -n 100 --upper --digits 4 -o",
    "certify km --alpha 1/2 -n 300 --upper -o",
    "certify km --alpha 1/3 -n 100 --upper -o",
    "certify ekm --alpha 1/2 --beta 1/4 -n 100 --upper -o",
    "prove km --alpha 1/2 --claim R(n)<=1/sqrt(n) --to 100 --certificate",
]


def children_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def timed(*words: str) -> tuple[str, float]:
    start = children_seconds()
    done = subprocess.run(words, check=True, stdout=subprocess.PIPE, text=True)
    return done.stdout, children_seconds() - start


print("| `fixbound` | proves | bytes | to write | to check |")
print("| --- | --- | ---: | ---: | ---: |")
with tempfile.TemporaryDirectory() as folder:
    path = Path(folder) / "upper.cert"
    for command in COMMANDS:
        _, to_write = timed("fixbound", *command.split(), str(path), "--threads", "1")
        theorem, to_check = timed("fixbound-check", str(path))
        claim = theorem.removeprefix("VERIFIED ").partition(" for x[")[0]
        print(f"| `{command} FILE` | {claim} | {path.stat().st_size:,} | {to_write:.2f} s "
              f"| {to_check:.2f} s |", flush=True)
