"""The Coq theorems that `verify` names are those of proofs/coq. This needs no Coq."""

import re

from harness import ROOT, Case, release_only

STATEMENTS = (ROOT / "proofs/coq/Theorems.v").read_text()
THEOREMS = set(re.findall(r"^Theorem (\w+) :", STATEMENTS, re.MULTILINE))
LISTED = dict(re.findall(r'\{"([^"]+)", "(\w+)"\}', (ROOT / "verify/paper/formal.hpp").read_text()))


class FormalNames(Case):
    @release_only
    def test_each_listed_claim_is_proved_and_names_a_theorem(self):
        claims = [claim for claim in self.answer("verify")["claims"] if claim["formal"] is not None]
        self.assertEqual({claim["id"]: claim["formal"] for claim in claims}, LISTED)
        self.assertIn("thm-2.1-tightness", LISTED)
        for claim in claims:
            self.assertIn(claim["formal"], THEOREMS)
            self.assertEqual((claim["status"], claim["evidence"]), ("holds", "proved"))

    def test_the_text_names_the_theorem(self):
        marked, unmarked = self.output("verify", "sec-2.5-first-step",
                                       "sec-2.6-ishikawa").splitlines()[:2]
        self.assertTrue(marked.endswith("[Coq: best_first_row]"), marked)
        self.assertNotIn("Coq", unmarked)

    def test_a_claim_of_a_file_has_no_theorem_whatever_its_id(self):
        name = self.write("claims.toml", '[[claim]]\nid = "thm-4.1-rate"\nfamily = "halpern"\n'
                          'beta = "n/(n+2)"\nclaim = "R(n) <= 1"\n')
        self.assertIsNone(self.answer("verify", name)["claims"][0]["formal"])

    def test_the_statements_use_the_definitions_alone(self):
        self.assertEqual(re.findall(r"(?:Import|Export) .*", STATEMENTS), ["Import Definitions."])
        code = re.sub(r"\(\*\*.*?\*\)", "", STATEMENTS, flags=re.DOTALL)
        self.assertEqual(set(re.findall(r"^[A-Z]\w+", code, re.MULTILINE)),
                         {"From", "Theorem", "Proof"})

    def test_the_manual_counts_the_claims(self):
        count = sum(not name.startswith("beyond-") for name in LISTED)
        for page in ("README.md", "docs/trust.md"):
            self.assertIn(f"{count} of the paper's claims", (ROOT / page).read_text())
