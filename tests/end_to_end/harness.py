"""Runs the built programs as a user would, in a folder of their own."""

import json
import os
import subprocess
import tempfile
import unittest
from fractions import Fraction
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("FIXBOUND_BUILD", ROOT / "build"))
FIXBOUND = str(BUILD / "bin" / "fixbound")
CHECK = str(BUILD / "bin" / "fixbound-check")
SANITIZED = bool(os.environ.get("FIXBOUND_SANITIZE"))

release_only = unittest.skipIf(SANITIZED, "too slow or too large under the sanitizers")


def exact(number):
    return Fraction(number["exact"])


class Case(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def write(self, name, content):
        path = self.folder / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return name

    def files(self):
        return sorted(path.name for path in self.folder.iterdir())

    def execute(self, *words, code=0, **options):
        """Returns the finished process, which must have ended with `code`."""
        if "input" not in options:
            options.setdefault("stdin", subprocess.DEVNULL)
        options.setdefault("stdout", subprocess.PIPE)
        done = subprocess.run([str(word) for word in words], cwd=self.folder, text=True,
                              errors="replace", stderr=subprocess.PIPE, **options)
        self.assertEqual(done.returncode, code, f"{str(words)[:300]}\n{done.stderr}")
        return done

    def output(self, *words, **options):
        return self.execute(FIXBOUND, *words, **options).stdout

    def answer(self, *words, **options):
        result = json.loads(self.output(*words, "--format", "json", **options))
        self.assertEqual(result["version"], 1)
        return result

    def residuals(self, *words, **options):
        return [step["residual"]["exact"]
                for step in self.answer("bound", *words, **options)["steps"][1:]]

    def refused(self, words, *causes, **options):
        """Bad input exits 2 with its cause, and prints no number."""
        done = self.execute(FIXBOUND, *words, code=2, **options)
        self.assertFalse(done.stdout)
        for cause in causes:
            self.assertIn(cause, done.stderr)
