"""Prints a Markdown table of certificates of upper bounds: their size, and processor seconds.

fixbound and fixbound-check must be on the PATH.
"""

import tempfile
from pathlib import Path

from processes import least_seconds

COMMANDS = [
    "certify km --alpha 1/2 -n 100 --upper --digits 4 -o",
    "certify km --alpha 1/2 -n 300 --upper -o",
    "certify km --alpha 1/3 -n 100 --upper -o",
    "certify ekm --alpha 1/2 --beta 1/4 -n 100 --upper -o",
    "prove km --alpha 1/2 --claim R(n)<=1/sqrt(n) --to 100 --certificate",
]

print("| `fixbound` | proves | bytes | to write | to check |")
print("| --- | --- | ---: | ---: | ---: |")
with tempfile.TemporaryDirectory() as folder:
    path = Path(folder) / "upper.cert"
    for command in COMMANDS:
        to_write, _ = least_seconds(["fixbound", *command.split(), path, "--threads", "1"], runs=1)
        to_check, theorem = least_seconds(["fixbound-check", path], runs=1)
        claim = theorem.decode().removeprefix("VERIFIED ").partition(" for x[")[0]
        print(f"| `{command} FILE` | {claim} | {path.stat().st_size:,} | {to_write:.2f} s "
              f"| {to_check:.2f} s |", flush=True)
