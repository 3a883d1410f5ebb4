"""Input past a limit, runs that outgrow their memory, and output that cannot be written."""

import json
import os
import re
import resource
import unittest

from harness import CHECK, FIXBOUND, ROOT, Case, release_only

KM = ["km", "--alpha", "1/2"]
DIGITS = "10^7 digits"
EXPONENT = "exponent is past the limit of 10^6"
ALL_DIGITS = "limit of 4*10^7 digits"
NESTING = "nesting limit"
HORIZONS = ["10000001", str(2**31), str(2**32 + 1), str(2**64 + 1), "9" * 1000]
BRACKETS = "(" * 50_000 + "1" + ")" * 50_000
LONG_NUMBER = "1" * (10**7 + 1)
# Each fits in one argument of a command.
FORMULAS = [
    ("9^9^9^9", EXPONENT),
    ("2^1000001", EXPONENT),
    (f"2^-{2**64 + 1}", EXPONENT),
    (f"1e{2**64 + 1}", EXPONENT),
    ("1e-1000001", EXPONENT),
    ("exp(10^7)", EXPONENT),
    ("(10^1000)^10001", DIGITS),
    (BRACKETS, NESTING),
    ("(" * 201 + "1" + ")" * 201, NESTING),
    ("-" * 50_000 + "1", NESTING),
    ("1^" * 50_000 + "1", NESTING),
    ("sum(k,1,10^7+1,k)", "10^7 terms"),
    ("+".join(["1e999999"] * 10_000), ALL_DIGITS),
]


def limited(kind=resource.RLIMIT_AS, most=2 * 10**9):
    """Options that start a program under a limit."""
    return {"preexec_fn": lambda: resource.setrlimit(kind, (most, most))}


def claims(**keys):
    entry = {"id": "a", "family": "km", "alpha": "1/2", "claim": "R(n) <= 1", "to": "2", **keys}
    return "[[claim]]\n" + "".join(f"{key} = {json.dumps(value)}\n" for key, value in entry.items())


def transport(cost):
    return '{"supplies": [1], "demands": [1], "costs": [[%s]]}' % cost


@release_only
class Limits(Case):
    READERS = [["bound", "--file", "in"], ["bound", "--iteration", "@in"], ["transport", "in"],
               ["bound", "km", "--alpha", "@in"]]

    def past(self, words, cause):
        with self.subTest(words=[word[:40] for word in words], cause=cause):
            done = self.execute(FIXBOUND, *words, code=2, **limited())
            self.assertEqual(done.stdout, "")
            self.assertIn(cause, done.stderr)
            self.assertLess(len(done.stderr), 1000)

    def test_formulas_in_flags(self):
        for formula, cause in FORMULAS:
            for words in (["bound", "km", f"--alpha={formula}"],
                          ["theta", f"--beta=1/2,{formula}"],
                          ["bound", *KM, f"--lipschitz={formula}"],
                          ["bound", *KM, f"--set=a={formula}"],
                          ["bound", *KM, f"--horizon={formula}"],
                          ["bound", *KM, f"--digits={formula}"],
                          ["rows", "--iteration", f"a = {formula}; x[n] = y0"],
                          ["prove", *KM, "--to", "2", "--claim", f"R(n) <= {formula}"]):
                self.past(words, cause)

    def test_formulas_in_files(self):
        for formula, cause in FORMULAS + [(LONG_NUMBER, DIGITS), ("0." + LONG_NUMBER, DIGITS)]:
            for words, content in (
                    (["bound", "--iteration", "@in"], f"a = {formula}\nx[n] = y0"),
                    (["transport", "in"], transport(json.dumps(formula))),
                    (["verify", "in.toml"], claims(alpha=formula)),
                    (["verify", "in.toml"], claims(claim=f"R(n) <= {formula}"))):
                self.write(words[-1].lstrip("@"), content)
                self.past(words, cause)

    def numbers_are_past(self, cells, cause):
        """As a table's last row, as steps and as costs; in JSON, bare and in quotes."""
        rows = [["1"] + ["0"] * n for n in range(len(cells) - 1)] + [cells]
        for words, content in (
                (["bound", "--file", "in"], "\n".join(",".join(row) for row in rows)),
                (["bound", "km", "--alpha", "@in"], "\n".join(["1/2", *cells]))):
            self.write("in", content)
            self.past(words, cause)
        for words, content in ((["bound", "--file", "in"], json.dumps(rows)),
                               (["bound", "km", "--alpha", "@in"], json.dumps(cells)),
                               (["transport", "in"], transport(json.dumps(cells)[1:-1]))):
            self.write("in", content)
            self.past(words, cause)
            if cause != ALL_DIGITS:
                self.write("in", re.sub(r'"([0-9][^"]*)"', r"\1", content))
                self.past(words, cause)

    def test_numbers_in_tables(self):
        for number, cause in ((LONG_NUMBER, DIGITS), ("0." + LONG_NUMBER, DIGITS),
                              (f"1e{2**64 + 1}", EXPONENT), ("1e-1000001", EXPONENT)):
            self.numbers_are_past(["0", number], cause)
        self.numbers_are_past(["1e999999"] * 300, ALL_DIGITS)

    def test_a_table_takes_no_formula(self):
        for formula in ("9^9^9^9", BRACKETS):
            for content in (f"1\n0,{formula}\n", json.dumps([["1"], ["0", formula]])):
                self.past(["bound", "--file", self.write("in", content)], "cell 2")

    def test_chains_of_settings(self):
        copies = [f"--set=a{k + 1}=a{k}" for k in range(5000)]
        self.past(["bound", *KM, "--set=a0=1e999999", *copies], ALL_DIGITS)
        squares = [f"--set=a{k + 1}=a{k}*a{k}" for k in range(100)]
        for mode in ("--exact", "--enclose"):
            self.past(["bound", *KM, mode, "--set=a0=3", *squares], DIGITS)

    def test_a_million_square_brackets(self):
        self.write("in", "[" * 10**6)
        self.past(["bound", "--file", "in"], NESTING)
        self.past(["bound", "km", "--alpha", "@in"], NESTING)
        self.past(["transport", "in"], NESTING)
        self.write("in", "x[n] = " + "x[" * 10**6)
        self.past(["bound", "--iteration", "@in"], NESTING)
        for content, cause in (("a = " + "[" * 10**6, "nested"), ("a = " + "{a=" * 10**6, "nested"),
                               ("a." * 10**6 + "a = 1", NESTING)):
            self.past(["verify", self.write("in.toml", content)], cause)

    def test_horizons(self):
        for horizon in HORIZONS:
            for words in (["bound", *KM, "-n"], ["theta", *KM, "-n"], ["rows", *KM, "-n"],
                          ["witness", *KM, "-n"], ["certify", *KM, "-o", "out", "-n"],
                          ["bound", *KM, "--at"], ["optimize", "--problem", "ms", "-n"],
                          ["prove", *KM, "--claim", "R(n) <= 1", "--to"],
                          ["prove", *KM, "--claim", "R(n) <= 1", "--from"]):
                self.past([*words, horizon], "horizon limit of 10^7")
            self.past(["prove", *KM, "--to", "2", "--claim", f"R({horizon}) <= 1"], "limit")
            for key in ("from", "to"):
                self.past(["verify", self.write("in.toml", claims(**{key: horizon}))], "limit")
        self.assertEqual(self.files(), ["in.toml"])

    def test_decimals(self):
        for digits in ("10001", str(2**32 + 1), str(2**64 + 1)):
            for words in (["bound", *KM], ["theta", *KM], ["rows", *KM],
                          ["optimize", "--problem", "ms", "-n", "1"]):
                self.past([*words, "--digits", digits], "past the limit of 10000")

    def test_a_file_over_a_gibibyte(self):
        for name in ("in", "in.toml"):
            os.truncate(self.folder / self.write(name, ""), 2**30 + 1)
        for words in self.READERS + [["verify", "in.toml"]]:
            self.past(words, "limit of 1 GiB")
        self.assertIn("limit of 1 GiB", self.execute(CHECK, "in", code=2, **limited()).stderr)

    def test_the_limits_themselves_are_allowed(self):
        half = "(" * 200 + "1/2" + ")" * 200
        self.assertEqual(self.residuals("km", "--alpha", half, "-n", 1), ["3/4"])
        self.assertEqual(self.residuals("km", "--alpha", "1e1000000/10^1000000/2", "-n", 1,
                                        "--exact"), ["3/4"])
        step = self.answer("bound", *KM, "-n", 1, "--digits", 10_000)["steps"][1]
        self.assertEqual(step["residual"]["upper"], "0.75".ljust(10_002, "0"))

    def test_certificates(self):
        self.output("certify", *KM, "-n", 1, "-o", "km.cert")
        bounds = (self.folder / "km.cert").read_text()
        induction = (ROOT / "proofs" / "certificates" / "optimal-rate.cert").read_text()
        cases = [(bounds, "horizon 1", f"horizon {n}", "limit of 10000000") for n in HORIZONS]
        cases += [(bounds, "alpha 1/2", f"alpha {formula}", cause) for formula, cause in (
            ("9^(9^(9^9))", EXPONENT), (f"2^{2**64 + 1}", EXPONENT), ("(10^1000)^99999", DIGITS),
            (BRACKETS, "200 nested brackets"), (LONG_NUMBER, DIGITS), ("[" * 10**6, "symbol"))]
        cases += [(bounds, "R 1 3/4", f"R 1 3/{LONG_NUMBER}", DIGITS)]
        cases += [(induction, "claim R(n) <= 4/(n+4)", f"claim R(n) <= {formula}", cause)
                  for formula, cause in (("9^(9^(9^9))", "from -64 to 64"), (LONG_NUMBER, DIGITS),
                                         (BRACKETS, "200 nested brackets"))]
        cases += [(induction, f"{key} {value}\n", f"{key} {2**64 + 1}\n", "past the limit")
                  for key, value in (("start", 1), ("lag", 0))]
        for valid, old, new, cause in cases:
            with self.subTest(line=new[:40]):
                self.assertIn(old, valid)
                self.write("in", valid.replace(old, new))
                done = self.execute(CHECK, "in", code=2, **limited())
                self.assertEqual(done.stdout, "")
                self.assertIn(cause, done.stderr)
                self.assertLess(len(done.stderr), 1000)


@release_only
class Memory(Case):
    def runs_out(self, *words, mebibytes):
        """The data limit leaves half as much again as the budget, and room for the program."""
        room = limited(resource.RLIMIT_DATA, (mebibytes * 3 // 2 + 16) << 20)
        done = self.execute(FIXBOUND, *words, "--max-memory", f"{mebibytes}M", "--threads", 1,
                            code=3, **room)
        self.assertIn(f"the memory budget of {mebibytes} MiB ran out", done.stderr)
        return done.stdout

    def test_a_table_keeps_its_finished_steps(self):
        for words, mebibytes in (
                (["bound", "km", "--alpha", "1/3", "-n", 10**7], 2),
                (["theta", "km", "--alpha", "1/3", "-n", 10**7], 1),
                (["bound", "halpern", "--beta", "n/(n+2)", "-n", 10**7], 30),
                (["bound", "halpern", "--beta", "1/2", "-n", 10**5, "--distances"], 100)):
            with self.subTest(words=words):
                cut = json.loads(self.runs_out(*words, "--format", "json", mebibytes=mebibytes))
                self.assertIs(cut["complete"], False)
                self.assertGreater(len(cut["steps"]), 10)
                self.assertEqual([step["n"] for step in cut["steps"]],
                                 list(range(len(cut["steps"]))))

    def test_other_results_are_whole_or_absent(self):
        self.write("out", "as it was")
        for words in (["witness", *KM], ["rows", *KM, "--format", "json"],
                      ["rows", "halpern", "--beta", "1/2"],
                      ["rows", "halpern", "--beta", "1/2", "--format", "json"],
                      ["certify", "halpern", "--beta", "1/H(n)"]):
            with self.subTest(words=words):
                self.assertEqual(self.runs_out(*words, "-n", 10**7, "-o", "out", mebibytes=20), "")
                self.assertEqual(self.files(), ["out"])
                self.assertEqual((self.folder / "out").read_text(), "as it was")

    def test_the_default_budget_fits_the_address_space(self):
        done = self.execute(FIXBOUND, "witness", *KM, "-n", 10**7, code=3, **limited())
        self.assertIn("the memory budget of 953 MiB ran out", done.stderr)


class FailedWrites(Case):
    WRITERS = [["bound", *KM], ["theta", *KM], ["rows", *KM], ["witness", *KM, "-n", "3"],
               ["certify", *KM], ["optimize", "--problem", "ms", "-n", "1"],
               ["prove", *KM, "--claim", "R(n) <= 1", "--to", "2"],
               ["transport", "problem.json"], ["verify", "claims.toml"]]

    def setUp(self):
        super().setUp()
        self.write("problem.json", transport(1))
        self.write("claims.toml", claims())
        self.write("out", "as it was")
        self.output("certify", *KM, "-n", 1, "-o", "km.cert")

    def fails(self, words, cause, **options):
        before = self.files()
        with self.subTest(words=words):
            message = self.execute(*words, code=2, **options).stderr
            self.assertIn("cannot write", message)
            self.assertIn(cause, message)
            self.assertEqual(self.files(), before)
            self.assertEqual((self.folder / "out").read_text(), "as it was")

    def fails_on_stdout(self, stream, cause):
        for words in self.WRITERS:
            self.fails([FIXBOUND, *words, "-o", "-"], cause, stdout=stream)
        for words in ([FIXBOUND, "--help"], [FIXBOUND, "--version"], [CHECK, "km.cert"]):
            self.fails(words, "standard output", stdout=stream)

    @unittest.skipUnless(os.path.exists("/dev/full"), "there is no /dev/full")
    def test_a_full_disk(self):
        with open("/dev/full", "w") as full:
            self.fails_on_stdout(full, "No space left")
        for words in self.WRITERS:
            self.fails([FIXBOUND, *words, "-o", "/dev/full"], "No space left")

    def test_a_closed_pipe(self):
        reader, writer = os.pipe()
        os.close(reader)
        self.addCleanup(os.close, writer)
        self.fails_on_stdout(writer, "Broken pipe")

    def test_a_limit_on_file_size(self):
        small = limited(resource.RLIMIT_FSIZE, 20)
        for words in self.WRITERS:
            for path in ("out", "new"):
                self.fails([FIXBOUND, *words, "-o", path], "File too large", **small)
        self.fails([FIXBOUND, "prove", "halpern", "--beta", "optimal", "--claim", "R(n) <= 4/(n+4)",
                    "--certificate", "out"], "File too large", **small)

    def test_an_unwritable_path(self):
        for words in self.WRITERS:
            for path, cause in (("missing/out", "No such file"), ("out/below", "Not a directory"),
                                (".", "it is a folder")):
                self.fails([FIXBOUND, *words, "-o", path], cause)

    @unittest.skipIf(os.geteuid() == 0, "root may write anywhere")
    def test_a_read_only_file(self):
        (self.folder / "out").chmod(0o444)
        for words in self.WRITERS:
            self.fails([FIXBOUND, *words, "-o", "out"], "Permission denied")
