"""fixbound-formal and fixbound-check give the same verdicts. Run scripts/formal and build first."""

import re
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
CHECK, FORMAL = ROOT / "build/bin/fixbound-check", ROOT / "build/bin/fixbound-formal"
FIXTURES = ROOT / "tests/checker/fixtures"
COVERED = {
    (b"1", b"bounds"),
    (b"2", b"general"),
    (b"2", b"upper"),
    (b"2", b"recurrence"),
}
RECURRENCES = ("banach", "clipped", "closed-sum", "errors", "harmonic", "late-claim", "open-end",
               "over-relaxed", "second-map", "settled", "square")
REPLACED_START = ", with y0 in place of x(0)"


def run(*words, **options):
    return subprocess.run(words, capture_output=True, text=True, **options)


def is_another_kind(path):
    head = re.match(rb"fixbound-certificate (\d+)\r?\nkind (\S+)\r?\n", path.read_bytes())
    return head is not None and head.groups() not in COVERED


def shortened(line):
    """fixbound-check cuts the middle out of a long row."""
    def cut(row):
        text = row.group()
        return f"{text[:30]}...{text[-20:]} ({len(text)} characters)"
    theorem, mark, rows = line.partition("; rows ")
    return theorem + mark + re.sub(r"\([^()]{79,}\)", cut, rows)


def edits(text):
    """Each cut, each lost, doubled or swapped line, and each changed byte."""
    lines = text.splitlines(keepends=True)
    for i, line in enumerate(lines):
        for middle in ([], [line, line]):
            yield b"".join(lines[:i] + middle + lines[i + 1:])
        yield b"".join(lines[:i] + lines[i + 1:i + 2] + [line] + lines[i + 2:])
    for i in range(len(text)):
        yield text[:i]
        others = (b"0", b"1", b"3", b"-", b"*", b"10") if text[i:i + 1].isdigit() else (b" ",)
        for other in (b"", *others):
            yield text[:i] + other + text[i + 1:]


class Agreement(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def assert_same_theorem(self, formal, check):
        # fixbound-formal gives this warning for each family that can have x(0), whatever its steps.
        if REPLACED_START not in check:
            formal = formal.replace(REPLACED_START, "")
        self.assertEqual(shortened(formal), check)

    def compare(self, path):
        with self.subTest(path=str(path)):
            formal = run(FORMAL, path)
            if is_another_kind(path):
                self.assertEqual((formal.returncode, formal.stdout), (3, ""))
                self.assertIn("this kind is not covered", formal.stderr)
            elif b"\ncite " in path.read_bytes():
                self.assertEqual((formal.returncode, formal.stdout), (3, ""))
                self.assertIn("a cited theorem is not covered", formal.stderr)
            else:
                check = run(CHECK, path)
                self.assertEqual(formal.returncode, check.returncode, formal.stderr + check.stderr)
                self.assert_same_theorem(formal.stdout, check.stdout)
                self.assertEqual(bool(formal.stderr), formal.returncode != 0)
            return formal.returncode

    def test_stored_certificates_and_defects(self):
        paths = [path for folder in ("proofs", "tests/checker", "tests/frozen")
                 for path in (ROOT / folder).rglob("*.cert")]
        self.assertEqual({self.compare(path) for path in paths}, {0, 1, 2, 3})

    def test_edits_and_cuts(self):
        for name in ("valid-one-step", "valid-free-start", "valid-per-distance-expansive",
                     "valid-capped-cost", "valid-listed-rows",
                     "general/valid-drift", "general/valid-inexact", "general/valid-mean",
                     "general/valid-free-start-per-distance", "upper/valid-listed-moves",
                     "upper/valid-drift", "upper/valid-inexact", "upper/valid-every-norm",
                     "upper/valid-roots-and-logarithms",
                     *(f"recurrence/valid-{name}" for name in RECURRENCES)):
            texts = sorted(set(edits((FIXTURES / f"{name}.cert").read_bytes())))
            files = [f"{Path(name).name}-{i}" for i in range(len(texts))]
            for file, text in zip(files, texts):
                (self.folder / file).write_bytes(text)
            formal, check = (run(program, *files, cwd=self.folder).stdout.splitlines()
                             for program in (FORMAL, CHECK))
            self.assertTrue(0 < len(check) < len(files) / 4)
            self.assertEqual([line.split()[-1] for line in formal],
                             [line.split()[-1] for line in check])
            for ours, theirs in zip(formal, check):
                self.assert_same_theorem(ours, theirs)

    def written(self, *words):
        path = self.folder / "written.cert"
        done = run(ROOT / "build/bin/fixbound", "certify", *words, "-o", path)
        self.assertEqual(done.returncode, 0, done.stderr)
        return path

    def test_what_certify_writes(self):
        viscosity = "x[n] = (f(x[n-1]) + g(x[n-1]) + n*T(x[n-1]))/(n+2)"
        for method in (["km", "--alpha", "1/3"], ["halpern", "--beta", "1/2", "--free-start"],
                       ["km", "--alpha", "1/2", "--error", "1/(n+1)^2", "--lipschitz", "9/10"],
                       ["--iteration", viscosity, "--map", "f=1/2", "--map", "g=2"]):
            for unit in ("diameter", "distance"):
                drift = ["--drift", "g=1/3"] if unit == "distance" and "--map" in method else []
                words = [*method, *drift, "--per", unit, "-n", "6", "--measure", "x[n+1] - x[n]"]
                with self.subTest(method=method, unit=unit):
                    self.assertEqual(self.compare(self.written(*words)), 0)
                    self.assertEqual(self.compare(self.written(*words, "--upper")), 0)

    def test_formulas(self):
        text = (FIXTURES / "valid-one-step.cert").read_text()
        codes = set()
        for steps in ("2^(0-1)", "-1/2+1", "n-prev-1/2", "1/4*2", "2/2/2", "1-1/4-1/4", "(1/2)^n",
                      "0^0/2", "-2^2+9/2", "1/2,7", "1/3", "1/prev", "0^(0-1)", "2^(1/2)", "2^-1",
                      "2^1^1", "--1/2", "+1/2", "01/2", "(1/2", "1/2)", "1/2,", "m", "2^2000000",
                      "(9^999999)^999999"):
            path = self.folder / "steps.cert"
            path.write_text(text.replace("alpha 1/2", f"alpha {steps}"))
            with self.subTest(steps=steps):
                codes.add(self.compare(path))
        self.assertEqual(codes, {0, 1, 2})

    def test_a_message_names_the_file_the_line_and_the_value(self):
        done = run(FORMAL, "wrong-residual.cert", cwd=FIXTURES)
        self.assertIn("wrong-residual.cert: line 17: R(1): the plan does not cost", done.stderr)

    def test_standard_input_bad_usage_and_several_files(self):
        valid, wrong = FIXTURES / "valid-one-step.cert", FIXTURES / "wrong-residual.cert"
        other = FIXTURES / "induction/valid-rate.cert"
        self.assertEqual(run(FORMAL, "-", input=valid.read_text()).stdout,
                         "VERIFIED R(1) = 3/4 for km, alpha = 1/2\n")
        for words, code in (([], 2), (["--help", valid], 2), ([self.folder], 2),
                            ([self.folder / "missing"], 2), ([valid, other], 3),
                            ([other, wrong, valid], 1), ([wrong, FIXTURES / "cut.cert"], 2)):
            self.assertEqual(run(FORMAL, *words).returncode, code, words)
