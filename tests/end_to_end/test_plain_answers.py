"""Small numbers, the horizon, what is optimal, and input that has no effect."""

import re
from fractions import Fraction as F

from harness import FIXBOUND, ROOT, Case

KM = ("km", "--alpha", "1/2")
DUAL_OHM = ("--iteration", f"@{ROOT}/examples/iterations/dual-ohm.txt")
PICARD = ("--iteration", "x[n] = T(x[n-1])", "--lipschitz", "0.9")


class Numbers(Case):
    def upper_ends(self, *words):
        lines = self.output("bound", *words).splitlines()
        decimal = r"\d\.\d+(?:e-\d+)?(?= |$)"
        return {int(line.split()[0]): [F(cell) for cell in re.findall(decimal, line)]
                for line in lines if re.match(r" +\d+  ", line)}

    def test_a_negative_number_is_cut_and_not_rounded_away(self):
        self.assertIn("-0.333333333333... = -1/3",
                      self.output("prove", *KM, "--claim", "R(n) <= -1/3", code=1))

    def test_small_values_have_six_true_digits(self):
        for more in ([], ["--enclose"], ["--exact"]):
            for n, ends in self.upper_ends(*PICARD, "--at", "300,1000", *more).items():
                true = F(9, 10) ** n
                self.assertTrue(true <= ends[-1] <= true * F(100002, 100000), (n, ends))
                self.assertTrue(len(ends) == 1 or true * F(99998, 100000) <= ends[0] <= true)

    def test_so_have_those_of_a_table_in_fixed_point(self):
        words = ("km", "--alpha", "0.9", "--lipschitz", "0.01", "--at", 40)
        true = F(self.answer("bound", *words, "--exact")["steps"][0]["residual"]["exact"])
        low, high = self.upper_ends(*words, "--enclose")[40]
        self.assertTrue(true < F(1, 10**30) and low <= true <= high <= low * F(10001, 10000))

    def test_a_power_of_ten_is_shown_as_it_is(self):
        self.assertIn(" 1.00000e-20 ", self.output("bound", *PICARD[:-1], "0.1", "--at", 20))

    def test_latex_and_plots(self):
        text = self.output("bound", *PICARD, "--at", "300,1000", "--format", "latex",
                           "--plot", "p.svg")
        self.assertIn(r"$1.87393 \times 10^{-14}$", text)
        self.assertIn("1e-46", (self.folder / "p.svg").read_text())

    def test_json_keeps_its_decimals(self):
        step = self.answer("bound", *PICARD, "--at", 300)["steps"][0]
        self.assertEqual(step["residual"]["upper"], "0.000000000001")


class Subjects(Case):
    def test_each_answer_that_depends_on_the_horizon_states_it(self):
        for words, horizon in ((["bound", "--at", 5], 10), (["theta", "-n", 4], 4),
                               (["rows", "-n", 3], 3), (["witness", "-n", 3], 3)):
            self.assertIn(f"with N = {horizon}", self.output(*words, *DUAL_OHM).splitlines()[0])
            self.assertEqual(self.answer(*words, *DUAL_OHM)["horizon"], horizon)
            self.assertNotIn("horizon", self.answer(*words, *KM))
        said = self.output("certify", *DUAL_OHM, "-n", 3, "-o", "c")
        self.assertIn("N = 3", " ".join(said.split()))
        self.assertEqual(self.answer("optimize", "--problem", "fh", "-n", 2)["horizon"], 2)

    def test_an_optimum_says_after_which_rows_and_in_which_family(self):
        for words, meaning in ((["s"], "after these very rows 0 to n-1"),
                               (["fh", "--family", "halpern"], "no steps of the family halpern")):
            said = self.output("optimize", "-n", 2, "--problem", *words)
            self.assertIn(meaning, " ".join(said.split()))

    def test_the_paper_s_verdicts_say_what_they_need(self):
        ids = ["thm-4.1-rate", "prop-4.2-sufficient", "rem-3-erratum"]
        claims = self.answer("verify", *ids, "--explain")["claims"]
        for claim in claims:
            self.assertIn("x0 = y0", claim["scope"])
            self.assertIn("R(1) = 1 > 4/5", " ".join(step["step"] for step in claim["proof"]))
        self.assertEqual(claims[0]["proof"][5]["step"], "The claim holds for n = 0, exactly.")
        self.assertIn("ball about x*",
                      self.answer("verify", "sec-1.1-hilbert-diameter")["claims"][0]["detail"])

    def test_the_workflow_needs_nothing_that_a_fork_lacks(self):
        self.assertNotRegex((ROOT / "examples/proof-check.yml").read_text(), r"\b(vars|secrets)\.")


class IgnoredInput(Case):
    def warnings(self, *words):
        return self.execute(FIXBOUND, *words).stderr

    def test_ishikawa_says_which_steps_it_skips(self):
        for steps in ("1/2,1/3", "1/(n+1)", "(1+prev)/2"):
            said = self.warnings("bound", "ishikawa", "--alpha", steps, "--beta", "1/2", "-n", 2)
            self.assertIn("alpha(2), alpha(4)", said)
        self.assertFalse(self.warnings("bound", "ishikawa", "--alpha", "1/3", "--beta", "1/2"))

    def test_thousands_in_a_list_of_steps(self):
        for steps in ("10,000", "1,050", "5,1,000,000"):
            self.refused(["bound", *KM, "--at", steps], "ambiguous")
        self.assertEqual(len(self.answer("bound", *KM, "--at", "10,0,100")["steps"]), 3)

    def test_unused_names(self):
        for command in ("bound", "theta", "rows", "witness"):
            said = self.warnings(command, "km", "--alpha", "a", "--set", "c=1/2", "--set", "a=c",
                                 "--set", "b=1/3", "-n", 1)
            self.assertEqual(re.findall("defines '(.)'", said), ["b"])
        said = self.warnings("bound", "--iteration",
                             "y[n] = (x[n-1] + T(x[n-1]))/2; x[n] = T(x[n-1])")
        self.assertIn("assigns 'y'", said)
        self.write("c.toml", '[[claim]]\nid = "a"\nfamily = "km"\nalpha = 0.5\nto = 2\n'
                             'set = {c = 1, e = 2}\nclaim = "R(n) <= c"\n')
        self.assertRegex(self.warnings("verify", "c.toml"), "^[^\n]*claim 'a'.*defines 'e'.*\n$")

    def test_a_name_is_used_wherever_it_stands(self):
        half = ("--set", "c=1/2")
        mean = ("--iteration", "x[n] = (x[n-1] + T(x[n-1]))/2; m[n] = (x[n] + x[n-1])/2")
        viscosity = ("--iteration", "x[n] = (f(x[n-1]) + T(x[n-1]))/2", "--per", "distance")
        for words in (["bound", *KM, *half, "--lipschitz", "c"],
                      ["bound", *KM, *half, "--error", "c/n"],
                      ["bound", *KM, *half, "--measure", "c*(x[n] - x[0])"],
                      ["bound", *viscosity, *half, "--map", "f=c"],
                      ["bound", *viscosity, *half, "--map", "f", "--drift", "f=c"],
                      ["bound", "--iteration", "J(v) = (1-c)*v + c*T(v); x[n] = J(x[n-1])", *half],
                      ["bound", *mean, "--measure", "m[n] - T(m[n])"],
                      ["prove", *mean, "--claim", "norm(m[n] - x[n]) <= 1", "--to", 2],
                      ["prove", *KM, *half, "--claim", "c*R(n) <= 1", "--to", 2]):
            self.assertFalse(self.warnings(*words), words)

    def test_full_without_a_search(self):
        self.assertIn("--full had no effect", self.warnings("verify", "thm-4.1-rate", "--full"))
        self.assertIn("--full has no effect", self.warnings("verify", "--list", "--full"))
        self.assertFalse(self.warnings("verify", "sec-2.5-monotone-horizon", "--full"))

    def test_an_ending_that_is_not_written(self):
        for command, name in (("witness", "w.csv"), ("bound", "b.pdf"), ("certify", "c.json")):
            self.assertIn("cannot write", self.warnings(command, *KM, "-n", 1, "-o", name))
        for command, name in (("bound", "b.txt"), ("bound", "b.CSV"), ("certify", "c.cert")):
            self.assertFalse(self.warnings(command, *KM, "-n", 1, "-o", name))

    def test_no_word_is_dropped_or_split(self):
        for word in ("[]", "{}", "%%", "++", "", "[thm-4.1-rate,thm-4.1-limit]"):
            self.refused(["verify", word], "unknown claim")
        self.refused(["optimize", "--problem", "ms", "--start", "[]"], "[]")
