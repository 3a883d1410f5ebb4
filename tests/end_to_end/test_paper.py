"""`fixbound verify` on the whole paper, and the pages that describe it."""

import re

from harness import ROOT, Case, release_only


def documented_lemmas():
    section = (ROOT / "docs" / "trust.md").read_text().split("\n## Lemmas\n")[1].split("\n## ")[0]
    rows = re.findall(r"^\| (.+?) \| (.+) \|$", section, re.MULTILINE)[2:]
    return {name: re.sub(r"\\(.)", r"\1", statement) for name, statement in rows}


def declared_lemmas():
    lemmas = {}
    for path in [*(ROOT / "lib").rglob("*pp"), *(ROOT / "verify").rglob("*pp")]:
        for body in re.findall(r'constexpr Lemma \w+\{(.*?")\};', path.read_text(), re.DOTALL):
            name, *parts = re.findall(r'"([^"]*)"', body)
            lemmas[name] = "".join(parts)
    return lemmas


class Paper(Case):
    @release_only
    def test_the_committed_page_is_the_output(self):
        self.assertEqual(self.output("verify", "--format", "markdown").splitlines(),
                         (ROOT / "docs" / "paper.md").read_text().splitlines(),
                         "run scripts/rebuild-proofs")

    @release_only
    def test_every_lemma_of_a_proof_is_documented(self):
        claims = self.answer("verify", "--explain")["claims"]
        used = {step["lemma"] for claim in claims for step in claim["proof"]} - {None}
        self.assertIn("weak duality", used)
        self.assertLessEqual(used, set(documented_lemmas()))

    def test_lemmas_are_documented_as_they_are_declared(self):
        self.assertIn("induction", declared_lemmas())
        self.assertEqual(documented_lemmas(), declared_lemmas())

    def test_claims_come_in_the_order_of_the_paper(self):
        ids = [claim["id"] for claim in self.answer("verify", "--list")["claims"]]
        self.assertEqual(len(ids), len(set(ids)))
        landmarks = ["sec-1.1-km-bound", "sec-1.1-sabach-shtern", "sec-1.2-affine-diameter",
                     "thm-2.1-tightness", "sec-2.2-formulation", "sec-2.4-half",
                     "prop-2.2-closed-form", "sec-2.5-first-step", "prop-3.1-lower-bound",
                     "thm-4.1-rate", "rem-2-ratio", "sec-4.1-lieder", "thm-4.6-affine",
                     "app-a-potentials", "app-b-final"]
        self.assertEqual([name for name in ids if name in landmarks], landmarks)

    def test_some_claims_make_a_table_and_no_page(self):
        table = self.output("verify", "sec-2.4-half", "--format", "markdown")
        self.assertIn("| sec-2.4-half |", table)
        self.assertNotIn("# ", table)

    def test_an_erratum_comes_with_its_repair_and_what_stands(self):
        heading, rest = self.output("verify", "thm-2.1-free-start").split("\n", 1)
        self.assertRegex(heading, r"^Errata.*Theorems 2\.1 .* stand\.$")
        self.assertIn("Repair:", rest)
