"""Claims for all n and all parameters: proofs, counterexamples, their telling, and rates."""

import random
import subprocess
import tomllib
from fractions import Fraction

from harness import CHECK, FIXBOUND, ROOT, Case, exact, release_only

THEOREMS = tomllib.loads((ROOT / "examples/theorems.toml").read_text())["claim"]
CITATION = "Cominetti, Soto and Vaisman"
PICARD = ["--iteration", "x[n] = T(x[n-1])", "--lipschitz", "q", "--for", "0 < q < 1"]


def flags(entry, without=("id",)):
    words = []
    for key, value in entry.items():
        for item in [] if key in without else value if isinstance(value, list) else [value]:
            words += [item] if key == "family" else [f"--{key}", item]
    return words


def settings(values):
    return [word for name, value in values.items() for word in ("--set", f"{name}={value}")]


class Proving(Case):
    def proved(self, *words, command="prove"):
        """Returns the answer, the certificate's kind, and what the checker makes of it."""
        result = self.answer(command, *words, "--certificate", "a.cert")
        self.assertEqual((result["status"], result["evidence"]), ("holds", "proved"))
        kind = (self.folder / "a.cert").read_text().splitlines()[1].split()[1]
        return result, kind, self.execute(CHECK, "a.cert").stdout


class Ranges(Case):
    def test_bad_ranges(self):
        for text, cause in (("1 < a < 1", "empty"), ("2 <= a <= 1", "empty"), ("a", "its ends"),
                            ("a + 1 <= 2", "its ends"), ("0 < a > 1", "two lower ends"),
                            ("a = 1", "--set"), ("0 < n < 1", "has a meaning"),
                            ("0 < a < b", "undefined name 'b'"), ("0 < a < sqrt(2)", "rational")):
            self.refused(["prove", "km", "--alpha", "1/2", "--for", text, "--claim", "R(n) <= 1"],
                         "--for", cause)

    def test_bad_pairs_of_ranges(self):
        for more, cause in ((["--for", "1 < b < a"], "empty"), (["--for", "a < 2"], "already"),
                            (["--for", "0 < b < 1/a"], "divides by"), (["--set", "a=1"], "is set"),
                            (["--lipschitz", "a-1/2"], "below 0 at a = ")):
            self.refused(["prove", "km", "--alpha", "a", "--for", "0 <= a <= 1", *more,
                          "--claim", "R(n) <= 1"], cause)

    def test_numbers_need_values(self):
        for command in (["bound"], ["rows"], ["theta"], ["witness"], ["certify", "-o", "a"]):
            self.refused([*command, *PICARD], "--for leaves 'q' without a value", "--set")
        self.assertEqual(self.files(), [])

    def test_a_step_that_is_not_convex_is_refused_with_its_values(self):
        self.refused(["prove", "km", "--alpha", "a", "--for", "0 < a < 2", "--claim", "R(n) <= 1"],
                     "at a = 9/5", "negative")

    def test_the_answer_states_the_ranges(self):
        result = self.answer("prove", *PICARD, "--for", "2*q >= c", "--claim", "R(n) <= 0", code=1)
        self.assertEqual((result["model"]["lipschitz"], result["model"]["for"]),
                         ("q", ["0 < q < 1", "c <= 2*q"]))


class Theorems(Proving):
    def test_each_example_has_a_certificate_with_its_ranges(self):
        for entry in THEOREMS:
            with self.subTest(entry["id"]):
                result, kind, line = self.proved(*flags(entry))
                self.assertEqual(kind, "recurrence")
                self.assertIn(" and all ", line)
                cites = "sqrt" in entry["claim"]
                self.assertEqual([CITATION in text for text in
                                  (line, result["detail"], str(result["rests_on"]))], [cites] * 3)

    def test_each_example_holds_against_the_engines(self):
        draw = random.Random(7)
        for entry in THEOREMS:
            for _ in range(2):
                values = {name: Fraction(draw.randint(25, 75), 100) for name in "qtw"}
                values["s"] = Fraction(draw.randint(20, 90), 10)
                self.output("prove", *flags(entry, ("id", "for")), *settings(values), "--to", 25)

    def test_a_last_step_does_not_turn_samples_into_a_proof(self):
        self.proved(*PICARD, "--claim", "R(n) <= q^n", "--to", 5)
        result = self.answer("prove", *PICARD, "--claim", "R(n) >= q^n/2", "--to", 5, code=3)
        self.assertRegex(result["detail"], "proves nothing.*no upper bound.*--set")

    def test_what_is_proved_is_what_was_typed(self):
        """Each claim is false, but only late or at a value that no sample hits."""
        picard = "x[n] = T(x[n-1])"
        for words, claim in [
            (("--iteration", "k = 1; " + picard, "--lipschitz", "1/2"),
             "R(n) <= (1/2)^n*(1000+n-sum(k,1,n,k))"),
            (("--iteration", "x[n] = if(n<=1, sum(i,1,n,T(x[n-i-1])), T(x[n-1])) + 0*x[n-2]",
              "--lipschitz", "1/2", "--per", "distance"), "r(n) <= (1/2)^n + max(0,30-n)"),
            (("--iteration", picard + "; x[floor(a)] = y0", "--lipschitz", "1/2",
              "--for", "0<=a<1.01"), "R(n) <= (1/2)^n"),
            (("km", "--alpha", "1/2"), "R(n) <= (1-(n-22)*(sum(i,30,n,1)-n+29)/10)*2/sqrt(pi*n)"),
            (("--iteration", picard, "--lipschitz", "1/2", "--for", "0<a<1",
              "--set", "b=sum(n,1,1,a*n)"), "R(n) <= (1/2)^n*(100*b/a-n+1)/50"),
        ]:
            with self.subTest(claim):
                done = subprocess.run([FIXBOUND, "prove", *words, "--claim", claim],
                                      capture_output=True, text=True)
                self.assertRegex(done.stdout, "^(fails|undecided)")

    def test_no_proof_goes_beyond_what_the_checker_takes(self):
        """Each claim is true, so the answer may be undecided, but never a refused certificate."""
        km = ["km", "--alpha", "1/2"]
        for method, bound in ((PICARD, "pi^n"), (PICARD, "sum(i,1,n,pi)"),
                              (km, "1/sqrt(sum(i,1,n,pi/100))"),
                              (km, "(1+sum(i,1,n,1/i^2))*2/sqrt(pi*n)")):
            with self.subTest(bound):
                done = subprocess.run([FIXBOUND, "prove", *method, "--claim", "R(n) <= " + bound,
                                       "--certificate", self.folder / "a.cert"],
                                      capture_output=True)
                if done.returncode != 3:
                    self.assertIn("VERIFIED", self.execute(CHECK, "a.cert").stdout)

    def test_an_image_in_a_sum_keeps_its_default(self):
        """x(1) is (T x(0) + y0)/2, whose residual is 3/4."""
        method = ["--iteration", "x[n] = sum(i,1,2,T(x[n-i]))/2"]
        self.output("certify", *method, "-n", 1, "-o", "b.cert")
        self.assertIn("VERIFIED R(1) = 3/4 ", self.execute(CHECK, "b.cert").stdout)
        self.assertIn("if(n-i<0,y0,", self.proved(*method, "--claim", "R(n) <= 1")[2])

    def test_a_constant_with_a_sum_may_stand_in_a_sum(self):
        self.proved(*PICARD, "--set", "c=sum(i,1,2,q^i)", "--claim", "R(n) <= 1 + sum(i,1,2,c)")
        text = "c = sum(i,1,2,1/4); x[n] = sum(i,1,2,c*T(x[n-1]))"
        self.output("certify", "--iteration", text, "--lipschitz", "1/2", "-n", 2, "-o", "b.cert")
        self.assertIn("VERIFIED R(2) = 1/4 ", self.execute(CHECK, "b.cert").stdout)

    def test_a_pole_that_no_sample_hits_is_never_proved(self):
        for claim in ("R(n) <= q^n*(101*q-37)/(101*q-37)", "R(n) <= q^n + 0/(n-1000)"):
            done = self.answer("prove", *PICARD, "--claim", claim, "--to", 30, code=3)
            self.assertEqual(done["status"], "undecided")

    def test_undecided_names_what_is_missing(self):
        for advice, claim, *words in (
            ("no upper bound", "R(n) >= 1/(n+1000)", "km", "--alpha", "1/2"),
            ("only from above", "R(n) <= R(n-1)", "km", "--alpha", "1", "--lipschitz", "q",
             "--for", "0 < q < 1"),
            ("one whole period", "R(n) <= 2/sqrt(n) + 1", "ishikawa", "--alpha", "1/2",
             "--beta", "1/2"),
        ):
            self.assertIn(advice, self.answer("prove", *words, "--claim", claim, code=3)["detail"])

    def test_steps_in_n_reduce_to_the_cited_theorem(self):
        for alpha, claim in (("1/(n+1)", "R(n) <= 1/sqrt(pi*(H(n+3)-H(3)))"),
                             ("n/(2*n+2)", "R(n) <= 2*n^(-1/2)"),
                             ("1/3", "norm(x[n]-T(x[n])) < 3/sqrt(6*n)")):
            result, _, line = self.proved("km", "--alpha", alpha, "--claim", claim)
            self.assertIn(CITATION, line)
            self.assertEqual(len(result["rests_on"]), 1)

    def test_the_cited_theorem_in_the_forms_of_papers(self):
        mann = ["--iteration", "x[n] = (1-a)*x[n-1] + a*T(x[n-1])", "--for", "0 < a < 1"]
        total = "sum(i,1,n,alpha(i)*(1-alpha(i)))"
        for method, left, right in (
                (mann, "R(n)^2", "1/(pi*n*a*(1-a))"), (mann, "sqrt(n)*R(n)", "1/sqrt(pi*a*(1-a))"),
                (mann, "d(n,n+1)", "a/sqrt(pi*n*a*(1-a))"),
                (["km", "--alpha", "1/2", "--from", 0], "R(n)", "3/2/sqrt(n+1)"),
                (["km", "--alpha", "1/2", "--from", 2], "d(n-1,n)", "1/sqrt(pi*(n-1))"),
                (["km", "--alpha", "n/(2*n+1)"], "R(n)", f"1/sqrt(pi*{total})"),
                (["km", "--alpha", "min(1/2,3/n)"], "R(n)", f"1/sqrt(pi*{total})"),
                (["--iteration", "J(v) = (v+T(v))/2; x[n+1] = J(x[n])", "--per", "distance"],
                 "norm(J(x[n])-x[n])", "2/sqrt(pi*n)")):
            self.assertIn(CITATION, self.proved(*method, "--claim", f"{left} <= {right}")[2])
            self.output("prove", *method, "--claim", f"{left} <= ({right})/2", code=1)

    def test_the_cited_theorem_needs_its_hypotheses(self):
        claim = ["km", "--alpha", "1/2", "--claim", "R(n) <= 2/sqrt(pi*n)"]
        for model in (["--per", "distance"], ["--lipschitz", "11/10"], ["--error", "1/10"]):
            self.output("prove", *claim, *model, code=1)


class Counterexamples(Case):
    def refuted(self, method, ranges, claim):
        """The same values, given by --set, must fail first at the same n."""
        ranged = [word for text in ranges for word in ("--for", text)]
        found = self.answer("prove", *method, *ranged, "--claim", claim, code=1)["counterexample"]
        values = found.pop("parameters")
        again = self.answer("prove", *method, *settings(values), "--claim", claim,
                            "--to", found["n"], code=1)
        self.assertEqual(again["counterexample"]["n"], found["n"])
        return found, {name: Fraction(value) for name, value in values.items()}

    def test_the_sides_are_picards(self):
        found, values = self.refuted(PICARD[:4], ["0 < q < 1"], "R(n) <= 2*q^(n+1)")
        self.assertEqual(exact(found["left"]), values["q"] ** found["n"])
        self.assertLess(values["q"], Fraction(1, 2))

    def test_a_closed_end_counts(self):
        _, values = self.refuted(PICARD[:4], ["0 < q <= 1"], "R(n) < 1")
        self.assertEqual(values, {"q": 1})

    def test_near_an_open_end_and_in_a_narrow_window(self):
        _, values = self.refuted(PICARD[:4], ["0 < q < 1"], "R(n) <= 0.999")
        self.assertGreater(values["q"], Fraction(999, 1000))
        _, values = self.refuted(PICARD[:4], ["0 < q < 1"], "R(n) <= q^n + (q-0.37)^2 - 0.0001")
        self.assertLess(abs(values["q"] - Fraction(37, 100)), Fraction(1, 100))

    def test_dependent_ends_are_kept(self):
        _, values = self.refuted(["--iteration", "x[n] = a*y0 + b*x[n-1] + (1-a-b)*T(x[n-1])"],
                                 ["0 <= a <= 1", "0 <= b <= 1-a"], "R(n) <= 9/10")
        self.assertLessEqual(values["a"] + values["b"], 1)

    @release_only
    def test_a_closed_form_refutes_past_the_horizon(self):
        """R(n) = H(n+1)/(n+1), and H(k) first passes 20 at k = 272,400,600."""
        for bound, per in (("20/(n+1)", "diameter"), ("40/(n+1)", "distance")):
            found = self.answer("prove", "halpern", "--beta", "n/(n+1)", "--per", per,
                                "--claim", f"R(n) <= {bound}", code=1)["counterexample"]
            self.assertEqual(found["n"], 272_400_599)
            self.assertGreater(Fraction(found["left"]["lower"]), Fraction(found["right"]["upper"]))


class Halpern(Proving):
    def test_however_it_is_typed(self):
        for text in ("x[n] = (2*x[0] + n*T(x[n-1]))/(n+2)",
                     "x[0] = y0; w[k] = 2/(k+3); v[k] = T(x[k]); x[k+1] = v[k] + w[k]*(x0 - v[k])",
                     "z[1] = (2*y0 + T(y0))/3; z[j+1] = (2*z[0] + (j+1)*T(z[j]))/(j+3)"):
            _, kind, line = self.proved("--iteration", text, "--claim",
                                        "R(n) = 4*(1-H(n+2)/(n+2))/(n+1)")
            self.assertEqual(kind, "induction")
            self.assertIn("beta = n/(n+2)", line)

    def test_the_optimal_steps_however_they_are_typed(self):
        for text in ("b = (1+prev^2)/2; x[n] = (1-b)*x0 + b*T(x[n-1])",
                     "w[0] = 1; w[n] = w[n-1] - w[n-1]^2/2; x[n] = w[n]*y0 + (1-w[n])*T(x[n-1])"):
            line = self.proved("--iteration", text, "--claim", "R(n) = R(n-1) - R(n-1)^2/4")[2]
            self.assertIn("beta = optimal", line)

    def test_another_start_or_first_step_is_another_method(self):
        for text in ("b[0] = 1/2; b[n] = (1+b[n-1]^2)/2; x[n] = (1-b[n])*y0 + b[n]*T(x[n-1])",
                     "x[1] = T(y0); b = (1+prev^2)/2; x[n] = (1-b)*y0 + b*T(x[n-1])"):
            result = self.answer("prove", "--iteration", text, "--claim",
                                 "R(n) = R(n-1) - R(n-1)^2/4", code=1)
            self.assertEqual(result["counterexample"]["n"], 1)

    def test_per_distance(self):
        for beta, claim in (("n/(n+1)", "R(n) = 2*H(n+1)/(n+1)"), ("n/(n+2)", "R(n) >= 2/(n+1)"),
                            ("optimal", "R(n) <= 8/(n+4)"),
                            ("(1+prev^2)/2", "R(n) = R(n-1) - R(n-1)^2/8")):
            line = self.proved("halpern", "--beta", beta, "--per", "distance", "--claim", claim)[2]
            self.assertTrue(line.endswith(", per distance\n"), line)
            self.output("prove", "halpern", "--beta", beta, "--per", "distance", "--claim", claim,
                        "--to", 10)

    def test_a_certificate_is_for_its_own_unit(self):
        for per, other, claim in (("diameter", "distance", "R(n) <= 4/(n+3)"),
                                  ("distance", "diameter", "R(n) >= 4/(n+2)")):
            self.proved("halpern", "--beta", "n/(n+2)", "--per", per, "--claim", claim)
            text = (self.folder / "a.cert").read_text().replace(f"per {per}", f"per {other}")
            self.execute(CHECK, self.write("b.cert", text), code=1)


class Telling(Case):
    def test_the_parts_of_a_proof(self):
        steps = self.answer("prove", *flags(THEOREMS[1]))["proof"]
        self.assertRegex(" ".join(step["step"] for step in steps),
                         r"track .*\|x\[n\] - x\*\|.*equations give.*triangle inequality"
                         r".*invariant.*Base case.*Induction step")

    def test_only_a_proof_is_set_as_a_theorem(self):
        for claim, code in (("R(n) <= q^n", 0), ("R(n) <= q^n/2", 1)):
            text = self.output("prove", *PICARD, "--claim", claim, "--format", "latex", code=code)
            self.assertEqual((r"\begin{theorem}" in text, r"\begin{proof}" in text),
                             (code == 0, code == 0))


class Rates(Proving):
    def rate(self, order, *scheme):
        result = self.proved(*scheme, command="rate")[0]
        self.assertEqual(result["order"], order)
        sample = result["sample"]
        self.assertLessEqual(Fraction(sample["residual"]["lower"]),
                             Fraction(sample["bound"]["upper"]))
        self.output("prove", *scheme, "--claim", result["claim"], "--to", 12)
        return result

    def test_halpern(self):
        result = self.rate("1/n", "halpern", "--beta", "n/(n+2)", "--per", "distance")
        self.assertEqual(result["claim"], "R(n) <= 8/(n+4)")
        self.assertIs(result["tight"], True)
        self.assertGreater(Fraction(result["sample"]["ratio"]["lower"]), Fraction(99, 100))
        self.assertIs(self.rate("1/n", "halpern", "--beta", "optimal")["tight"], True)
        self.rate("log(n)/n", "halpern", "--beta", "n/(n+1)")

    def test_a_ratio_that_reaches_1_is_not_geometric(self):
        picard = [*PICARD[:4], "--per", "distance", "--for"]
        for order, ends in (("geometric", "0 < q < 1"), ("no decay", "0 < q <= 1")):
            result = self.proved(*picard, ends, command="rate")[0]
            self.assertEqual((result["order"], result["claim"]), (order, "R(n) <= (q+1)*q^n"))

    def test_the_bound_has_the_names_and_the_first_step_that_were_typed(self):
        result = self.proved(*PICARD[:2], "--lipschitz", "star", "--for", "0 < star < 1",
                             command="rate")[0]
        self.assertEqual(result["claim"], "R(n) <= star^n")
        result, _, line = self.proved("--iteration", "x[k+1] = (x[k] + T(x[k]))/2", "--first", 1,
                                      command="rate")
        self.assertEqual(result["claim"], "R(n) <= 1/sqrt(pi*(n-1)/4)")
        self.assertIn("for all n >= 2", line)

    def test_the_other_orders_are_not_called_tight(self):
        for order, scheme in (
                ("geometric", ["km", "--alpha", "1/3", "--lipschitz", "1/4", "--per", "distance"]),
                ("1/sqrt(n)", ["km", "--alpha", "1/3"]),
                ("no decay", ["--iteration", "x[n] = T(x[n-1])"])):
            result = self.rate(order, *scheme)
            self.assertIsNone(result["tight"])
            self.assertEqual(bool(result["rests_on"]), order == "1/sqrt(n)")

    def test_a_method_that_ends_has_no_rate(self):
        self.refused(["rate", "km", "--alpha", "1/2,1/3"], "ends at step 2")
        self.refused(["rate", "km", "--alpha", "1/N"], "horizon N")
