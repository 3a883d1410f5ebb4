"""Every command is a function, and says what the program says."""

import inspect
import pickle
import re
from fractions import Fraction
from pathlib import Path

import fixbound as fb
from fixbound._scheme import method_fields
from harness import HALPERN, HALPERN_FLAGS, KM, ROOT, Case

CLAIMS = ROOT / "examples/claims.toml"
METHODS = ROOT / "examples/methods.toml"
TABLEAU = ROOT / "examples/tableau.csv"
RATE = "R(n) <= 4/(n+3)"
RENAMED = {"o": "output", "horizon": "n", "for": "for_", "from": "from_"}


def results():
    """Each with the arguments that make the program give it."""
    yield fb.bound(HALPERN, 4, distances=True), ["bound", *HALPERN_FLAGS, "-n", 4, "--distances"]
    yield (fb.bound(HALPERN, at=[2, 3], per="distance", space="hilbert"),
           ["bound", *HALPERN_FLAGS, "--at", "2,3", "--per", "distance", "--space", "hilbert"])
    yield (fb.bound("km", 3, alpha="1/sqrt(n+2)", digits=20, measure="x[n] - x0"),
           ["bound", "km", "--alpha", "1/sqrt(n+2)", "-n", 3, "--digits", 20,
            "--measure", "x[n] - x0"])
    yield fb.theta(beta="n/(n+1)", n=3), ["theta", "--beta", "n/(n+1)", "-n", 3]
    yield fb.rows(HALPERN, 3), ["rows", *HALPERN_FLAGS, "-n", 3]
    yield fb.witness(HALPERN, 2, reduce=True), ["witness", *HALPERN_FLAGS, "-n", 2, "--reduce"]
    yield fb.prove(HALPERN, RATE), ["prove", *HALPERN_FLAGS, "--claim", RATE]
    yield (fb.prove(HALPERN, RATE, from_=2, to=9),
           ["prove", *HALPERN_FLAGS, "--claim", RATE, "--from", 2, "--to", 9])
    yield fb.rate(HALPERN), ["rate", *HALPERN_FLAGS]
    yield fb.optimize("ms", 3, seed=2), ["optimize", "--problem", "ms", "-n", 3, "--seed", 2]
    yield (fb.tune("halpern", 3, beta="n/(n+a)", vary={"a": (1, 3)}),
           ["tune", "halpern", "--beta", "n/(n+a)", "-n", 3, "--vary", "a=1..3"])
    yield fb.compare(METHODS, 3), ["compare", METHODS, "-n", 3]
    yield fb.transport(TABLEAU), ["transport", TABLEAU]
    yield fb.verify("thm-4.1-rate", explain=True), ["verify", "thm-4.1-rate", "--explain"]


class LikeTheProgram(Case):
    def test_each_command_is_a_function_with_each_flag(self):
        listing = self.program("--help").stdout
        commands = re.findall(r"^  ([a-z]+)  +[A-Z]", listing, re.M)
        self.assertLessEqual({"bound", "verify", "rate"}, set(commands))
        shared = {"help", "threads", "max_memory", "output", "format", *method_fields()}
        for command in commands:
            flags = re.findall(r"^  (?:-\w, )?--?([a-z-]+)", self.program(command, "--help").stdout,
                               re.M)
            keywords = {RENAMED.get(flag, flag.replace("-", "_")) for flag in flags}
            own = inspect.signature(getattr(fb, command)).parameters
            self.assertEqual(keywords - shared - set(own), set(), command)

    def test_each_format_is_the_programs_before_and_after_pickling(self):
        for result, words in results():
            copy = pickle.loads(pickle.dumps(result))
            self.assertEqual(copy, result)
            for name in result.formats:
                with self.subTest(words=words, format=name):
                    printed = self.program(*words, "--format", name).stdout
                    if words[0] == "verify":
                        printed, text = (re.sub(r'time="[0-9.]*"', "", either)
                                         for either in (printed, copy.format(name)))
                    else:
                        text = copy.format(name)
                    self.assertEqual(text, printed)

    def test_errors_have_the_programs_message(self):
        for beta in ("n/(n+", "1/(n-2)", "2", "q*n"):
            said = self.program("bound", "halpern", "--beta", beta, status=2).stderr
            with self.assertRaises(fb.InputError) as caught:
                fb.bound("halpern", beta=beta)
            spelled = said.replace("--beta", "'beta'").replace("--per distance", "per='distance'")
            self.assertIn(str(caught.exception).splitlines()[0], spelled)

    def test_the_versions_agree(self):
        self.assertEqual(self.program("--version").stdout.split()[-1], fb.__version__)


class Results(Case):
    def test_a_table_is_indexed_by_n(self):
        table = fb.bound(HALPERN, at=[4, 2])
        self.assertEqual([step.n for step in table], [2, 4])
        self.assertEqual((table[4].residual.exact, table[-1].n), (Fraction(71, 150), 4))
        self.assertRaises(IndexError, table.__getitem__, 1)

    def test_an_enclosure_holds_the_exact_value(self):
        exact = fb.bound(KM, 8)[8].residual.exact
        enclosed = fb.bound(KM, 8, enclose=True, digits=5)[8].residual
        self.assertTrue(enclosed.lower <= exact <= enclosed.upper <= enclosed.lower + 2e-5)

    def test_the_witness_is_a_run_of_a_nonexpansive_map(self):
        def distance(one, other):
            return max(abs(a - b) for a, b in zip(one, other))
        found = fb.witness(KM, 3)
        pairs = list(zip(found.iterates, found.images))
        for (x, image), following in zip(pairs, found.iterates[1:]):
            self.assertEqual([(a + b) / 2 for a, b in zip(x, image)], following)
        for x, image in pairs:
            for y, other in pairs:
                self.assertLessEqual(distance(image, other), distance(x, y))
        self.assertEqual(distance(*pairs[3]), fb.bound(KM, 3)[3].residual.exact)

    def test_only_a_claim_that_holds_is_true(self):
        false = fb.prove(HALPERN, "R(n) <= 2/(n+1)")
        self.assertEqual((bool(false), false.status, false.certificate), (False, "fails", None))
        self.assertEqual((false.counterexample.n, false.counterexample.left.exact),
                         (3, Fraction(163, 300)))
        tie = fb.prove(HALPERN, "R(n) + pi <= R(n) + sqrt(pi)^2", to=1)
        self.assertEqual((bool(tie), tie.status), (False, "undecided"))
        self.refused("no certificate", fb.check, false.certificate)

    def test_a_counterexample_has_its_parameters(self):
        verdict = fb.prove("km", "R(n) <= 9/10", alpha="a", for_="0 < a < 1")
        example = verdict.counterexample
        there = fb.bound("km", example.n, alpha=example.parameters["a"])[example.n].residual
        self.assertGreater(there.exact, Fraction(9, 10))

    def test_a_changed_certificate_is_rejected(self):
        certificate = fb.prove(HALPERN, RATE, certificate="rate.cert").certificate
        self.assertIn(RATE, fb.check(certificate).theorem)
        self.assertEqual(fb.check("rate.cert"), fb.check(certificate))
        self.assertIn(fb.check(certificate).theorem,
                      self.execute("fixbound-check", "rate.cert").stdout)
        exact = fb.certify(HALPERN, 4)
        self.assertIn("71/150", fb.check(exact).theorem)
        wrong = fb.check(exact.replace("71/150", "70/151"))
        self.assertEqual((bool(wrong), wrong.theorem), (False, None))
        for no_certificate in (exact[:len(exact) // 2], "", b"\xff\n", "missing.cert", Path(".")):
            self.assertRaises(fb.InputError, fb.check, no_certificate)

    def test_short_certificates(self):
        self.assertIn("R(3) <= 0.54 ", fb.check(fb.certify(KM, 3, upper=True, digits=3)).theorem)
        self.refused("'upper'", fb.certify, KM, 3, digits=3)
        self.assertTrue(fb.check(fb.prove(KM, "R(n) <= 3/4", to=5, certificate=True).certificate))

    def test_claims_files(self):
        self.write("mine.toml", "[[claim]]\nid = 'a'\nfamily = 'km'\nalpha = 0.5\n"
                                "claim = 'R(n) <= 1/n'\n")
        verdicts = fb.verify(Path("mine.toml"))
        self.assertEqual((bool(verdicts), verdicts["a"].status), (False, "fails"))
        self.assertIn("sabach-shtern", fb.verify(CLAIMS, list=True))

    def test_the_best_rows_read_back(self):
        best = fb.optimize("s", 2, exact=True, certificate=True)
        self.assertEqual(best[2].residual.exact, Fraction(17, 28))
        self.assertEqual(fb.bound(best.scheme)[2].residual.exact, Fraction(17, 28))
        self.assertTrue(fb.check(best.certificate))
        self.assertLessEqual(fb.optimize("fh", 2, start=best)[2].residual.lower, Fraction(17, 28))

    def test_each_kind_of_scheme_is_tuned(self):
        def loop(x, T, a=1):
            yield (1 - a) * x + a * T(x)
        for scheme in (fb.Scheme.family("km", alpha="a"), fb.trace(loop), fb.iteration(
                lambda n, x, T, a=1: (1 - a) * x[n - 1] + a * T(x[n - 1]))):
            for vary in ({"a": (0.1, 1)}, {"a": "0..1"}, "a=0..1"):
                best = fb.tune(scheme, 1, vary=vary)  # R(1) = 1 - a + a^2
                self.assertEqual((best.parameters, best.residual.exact), ({"a": 0.5}, 0.75))
        self.assertEqual(best.to_pandas().loc[0, "a"], Fraction(1, 2))
        self.refused("two ends", fb.tune, scheme, 1, vary={"a": [0, 0.5, 1]})

    def test_each_compared_method_has_its_own_bounds(self):
        schemes = {"km": KM, 2: HALPERN, "loop": fb.trace(lambda x, T: [T(x), T(T(x))])}
        compared = fb.compare(schemes, 2, per="distance")
        for name, scheme in schemes.items():
            self.assertEqual(compared[str(name)].steps, fb.bound(scheme, 2, per="distance").steps)
        self.assertEqual([method.id for method in
                          fb.compare([KM, KM.replace(space="hilbert")], 1)],
                         ["km, alpha = 1/2", "km, alpha = 1/2; space='hilbert'"])
        self.refused("repeated", fb.compare, [KM, KM])
        self.refused("no keyword 'per'", fb.compare, METHODS, per="distance")

    def test_transport(self):
        solved = fb.transport([1, 1], ["1/2", 1.5], [[1, 2], [None, 5]])
        self.assertEqual(solved.cost.exact, Fraction(13, 2))
        self.assertEqual(sum(delivery.mass for delivery in solved.plan), 2)


class Files(Case):
    def test_output_and_plot(self):
        table = fb.bound(HALPERN, 3, output="table.csv", plot="table.svg")
        self.assertEqual(Path("table.csv").read_text(), table.to_csv())
        self.program("bound", *HALPERN_FLAGS, "-n", 3, "--plot", "other.svg")
        self.assertEqual(Path("table.svg").read_text(), Path("other.svg").read_text())
        self.refused("no format", table.write, "table.xml")
        self.refused("missing", fb.bound, HALPERN, output="missing/table.csv")

    def test_a_report_on_a_claims_file(self):
        self.write("mine.toml", "[[claim]]\nid = 'a'\nfamily = 'halpern'\nbeta = 'n/(n+2)'\n"
                                f"claim = '{RATE}'\n")
        self.assertTrue(fb.report("mine.toml", output="ours"))
        self.program("report", "mine.toml", "-o", "theirs")
        ours, theirs = ({path.name: path.read_text() for path in Path(folder).iterdir()}
                        for folder in ("ours", "theirs"))
        self.assertIn("index.html", ours)
        self.assertEqual(ours, theirs)
        self.refused("'output'", fb.report, "mine.toml")

    def test_no_input_is_replaced(self):
        rows = self.write("rows.json", '[[1], ["1/2", "1/2"]]')
        self.write("mine.toml", "[[claim]]\nid = 'a'\nfile = 'rows.json'\nclaim = 'R(n) <= 1'\n")
        self.refused("would replace", fb.bound, fb.Scheme.file(rows), output=rows)
        self.refused("would replace", fb.verify, "mine.toml", output=rows)
        self.assertEqual(rows.read_text(), '[[1], ["1/2", "1/2"]]')

    def test_a_scheme_outlives_its_file(self):
        scheme = fb.Scheme.file(self.write("rows.csv", "1\n1/2,1/2\n"))
        Path("rows.csv").unlink()
        self.assertEqual(fb.bound(pickle.loads(pickle.dumps(scheme)))[1].residual.exact, 0.75)


class Mistakes(Case):
    def test_each_names_its_keyword(self):
        self.refused("did you mean 'lipschitz'", fb.bound, HALPERN, lipshitz=1)
        self.refused("'n'", fb.bound, HALPERN, -1)
        self.refused("'n'", fb.bound, HALPERN, 2.5)
        self.refused("'exact': True or False", fb.bound, HALPERN, exact="no")
        self.refused("'max_memory'", fb.bound, HALPERN, max_memory="lots")
        self.refused("'alpha': nan is not a finite", fb.bound, "km", alpha=float("nan"))
        self.refused("'plot': a path is needed", fb.bound, HALPERN, plot=True)
        self.refused("NUL", fb.prove, HALPERN, "R(n) <= 1\0 - 1")
        self.refused("@fb.iteration", fb.bound, lambda n, x, T: T(x[n - 1]))

    def test_input_without_effect_warns_at_the_callers_line(self):
        with self.assertWarnsRegex(fb.InputWarning, "unused") as caught:
            fb.bound(HALPERN, 1, set={"unused": 1})
        self.assertEqual(caught.filename, __file__)

    def test_an_error_pickles(self):
        error = self.refused("beta", fb.bound, "halpern", beta="(")
        copy = pickle.loads(pickle.dumps(error))
        self.assertEqual((type(copy), str(copy), copy.field), (fb.InputError, str(error), "beta"))
