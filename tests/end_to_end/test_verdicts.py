"""The status and the evidence that each of the paper's claims must get."""

from harness import Case, release_only

EXPECTED = """
sec-1.1-km-bound            holds      enclosed
sec-1.1-km-index            erratum    exact
sec-1.1-sabach-shtern       holds      proved
sec-1.1-hilbert-diameter    erratum    exact
sec-1.2-affine-diameter     holds      proved
sec-2.1-upper-bound         holds      proved
sec-2.1-metric              holds      proved
sec-2.1-metric-erratum      erratum    exact
sec-2.1-duality             holds      exact
sec-2.1-simple-plan         holds      exact
sec-2.1-quadrangle          holds      exact
sec-2.1-greedy              holds      exact
thm-2.1-tightness           holds      proved
thm-2.1-free-start          erratum    exact
sec-2.2-formulation         holds      exact
sec-2.2-boundary            erratum    exact
sec-2.4-half                holds      proved
prop-2.2-closed-form        holds      exact
prop-2.2-boundary           holds      exact
sec-2.5-ordering            holds      exact
sec-2.5-first-step          holds      proved
sec-2.5-sequential-2        holds      proved
sec-2.5-fixed-horizon-2     holds      proved
conj-2.3-monotone           supported  enclosed
sec-2.5-monotone-horizon    supported  numerical
sec-2.5-positive-mass       holds      enclosed
sec-2.6-families            holds      exact
sec-2.6-ishikawa            holds      proved
sec-2.6-halpern-slope       holds      enclosed
sec-2.6-ms-slope            supported  numerical
sec-2.6-constant            supported  numerical
sec-2.6-rates               supported  numerical
prop-3.1-lower-bound        holds      proved
sec-3.1-distance            holds      proved
prop-3.2-km-lower-bound     holds      proved
rem-1-diameter              erratum    exact
thm-4.1-distance            holds      proved
thm-4.1-product             holds      proved
thm-4.1-recursion           holds      proved
thm-4.1-optimal             holds      proved
thm-4.1-tight               holds      proved
thm-4.1-rate                holds      proved
thm-4.1-limit               holds      proved
prop-4.2-sufficient         erratum    exact
rem-2-closed-form           holds      proved
rem-2-ratio                 holds      proved
rem-3-kappa                 holds      proved
rem-3-window                holds      proved
rem-3-erratum               erratum    exact
rem-3-shifted               holds      proved
rem-4-steps                 holds      proved
sec-4.1-lieder              holds      proved
sec-4.1-harmonic            holds      proved
sec-4.1-cocoercive          holds      proved
sec-4.1-kim-bound           erratum    exact
prop-4.3-kim                holds      proved
thm-4.4-theta               holds      proved
prop-4.5-minimum            holds      proved
thm-4.6-affine              holds      proved
sec-4.2-rotation            holds      proved
app-a-potentials            holds      exact
app-b-distribution          holds      exact
app-b-hoeffding             holds      exact
app-b-shape                 holds      exact
app-b-infimum               erratum    exact
app-b-catalan               holds      enclosed
app-b-final                 holds      proved
beyond-lower-bound          holds      proved
beyond-upper-bound          holds      proved
beyond-upper-bound-tuned    holds      proved
beyond-sequential-crossing  holds      enclosed
beyond-fixed-horizon-3      holds      proved
"""


class Verdicts(Case):
    @release_only
    def test_each_claim_gets_its_status_and_evidence(self):
        expected = sorted(line.split() for line in EXPECTED.strip().splitlines())
        self.assertEqual(sum(not line[0].startswith("beyond-") for line in expected), 67)
        self.assertEqual(sorted([claim["id"], claim["status"], claim["evidence"]]
                                for claim in self.answer("verify")["claims"]), expected)

    def test_claims_that_are_not_in_the_paper_are_shown_and_counted_apart(self):
        lines = self.output("verify", "beyond-lower-bound", "sec-2.4-half").splitlines()
        self.assertIn("sec-2.4-half", lines[0])
        self.assertEqual(lines[2], "Not in the paper.")
        self.assertIn("beyond-lower-bound", lines[3])
        self.assertEqual(lines[-2:], ["1 claim: 1 holds (1 proved).",
                                      "Not in the paper, 1 claim: 1 holds (1 proved)."])

    def test_a_claim_of_a_file_is_not_set_apart_by_its_id(self):
        name = self.write("claims.toml", '[[claim]]\nid = "beyond-lower-bound"\n'
                          'family = "halpern"\nbeta = "n/(n+2)"\nclaim = "R(n) <= 1"\n')
        self.assertNotIn("paper", self.output("verify", name))
