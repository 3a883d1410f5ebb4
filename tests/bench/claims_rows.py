"""Prints a Markdown table of 1,000 claims on one scheme against one of them alone.

Usage: claims_rows.py. fixbound must be on the PATH. Times are processor seconds on one thread, the
best of three runs.
"""

import tempfile
from pathlib import Path

from processes import least_seconds

EKM = 'family = "ekm"\nalpha = "1/2"\nbeta = "1/4"\n'
KM = 'family = "km"\nalpha = "1/3"\n'

# What each row is, the keys of claim k.
ROWS = [
    ("ekm 1/2, 1/4: R(n) at one n up to 200",
     lambda k: EKM + f'claim = "R({200 - k % 200}) <= 1 + 1/{k + 1}"\nto = 1\n'),
    ("ekm 1/2, 1/4: a bound for each n up to 200",
     lambda k: EKM + f'claim = "R(n) <= 1 + {k}/n"\nto = 200\n'),
    ("km 1/3: a bound for each n up to 500",
     lambda k: KM + f'claim = "R(n) >= 1/{k + 1000}"\nto = 500\n'),
]


def main():
    print("| claims on one scheme | 1 claim | 1,000 claims | ratio |")
    print("| --- | ---: | ---: | ---: |")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "claims.toml")
        for title, keys in ROWS:
            times = []
            for count in (1, 1000):
                path.write_text("".join(f'[[claim]]\nid = "c{k}"\n{keys(k)}' for k in range(count)))
                command = ["fixbound", "verify", path, "--threads", "1"]
                times.append(least_seconds(command, 3)[0])
            print(f"| {title} | {times[0]:.2f} s | {times[1]:.2f} s | {times[1] / times[0]:.1f} |",
                  flush=True)


if __name__ == "__main__":
    main()
