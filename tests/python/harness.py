"""What the tests of the installed package share. scripts/test-python runs them."""

import contextlib
import os
import subprocess
import sys
import tempfile
import textwrap
import unittest
import warnings
from pathlib import Path

import fixbound as fb

ROOT = Path(__file__).resolve().parents[2]
HALPERN = fb.Scheme.family("halpern", beta="n/(n+2)")
HALPERN_FLAGS = ("halpern", "--beta", "n/(n+2)")
KM = fb.Scheme.family("km", alpha="1/2")


def residuals(scheme, n=5, **more):
    return [step.residual.exact for step in fb.bound(scheme, n, exact=True, **more)]


class Case(unittest.TestCase):
    """Each test has an empty working folder, and fails on a warning that it does not expect."""

    maxDiff = None

    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.addCleanup(os.chdir, os.getcwd())
        os.chdir(folder.name)
        stack = contextlib.ExitStack()
        self.addCleanup(stack.close)
        stack.enter_context(warnings.catch_warnings())
        warnings.simplefilter("error", fb.InputWarning)

    def write(self, name, text):
        Path(name).write_text(textwrap.dedent(text))
        return Path(name)

    def execute(self, *words, status=0, **options):
        done = subprocess.run([str(word) for word in words], capture_output=True, text=True,
                              timeout=600, **options)
        self.assertEqual(done.returncode, status, done.stdout + done.stderr)
        return done

    def program(self, *words, status=0):
        return self.execute("fixbound", *words, status=status)

    def python(self, code, **options):
        return self.execute(sys.executable, self.write("script.py", code), **options)

    def refused(self, words, function, *arguments, **keywords):
        with self.assertRaises(fb.InputError) as caught:
            function(*arguments, **keywords)
        self.assertIn(words, str(caught.exception))
        return caught.exception
