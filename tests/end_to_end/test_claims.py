"""prove, and claims files as a proof check in CI."""

from xml.etree import ElementTree

from harness import CHECK, ROOT, Case

HALPERN = ("prove", "halpern", "--beta", "n/(n+2)", "--claim")


def claim(name, text="R(n) <= 4/(n+1)", more=""):
    return (f"[[claim]]\nid = '{name}'\nfamily = 'halpern'\nbeta = 'n/(n+2)'\n"
            f"claim = '{text}'\n{more}\n")


UNDECIDED = "[[claim]]\nid = 'open'\nfamily = 'km'\nalpha = 0.5\nclaim = 'R(n) > 0'\n"


class Prove(Case):
    def test_a_proof_and_its_certificate(self):
        text = self.output(*HALPERN, "R(n) <= 4/(n+3)", "--certificate", "rate.cert")
        self.assertRegex(text, r"(?s)^holds \(proved\).*\[computed\].*\[lemma: induction\]")
        self.assertEqual(self.execute(CHECK, "rate.cert").stdout,
                         "VERIFIED R(n) <= 4/(n+3) for all n >= 1 for halpern, beta = n/(n+2)\n")

    def test_a_false_claim_gives_both_sides_and_no_certificate(self):
        result = self.answer(*HALPERN, "R(n) <= 1/n", "--certificate", "rate.cert", code=1)
        example = result["counterexample"]
        self.assertEqual((example["n"], example["left"]["exact"], example["right"]["exact"]),
                         (2, "23/36", "1/2"))
        self.assertEqual(self.files(), [])

    def test_undecided_says_how_far_and_what_is_missing(self):
        result = self.answer("prove", "km", "--alpha", "1/2", "--claim", "R(n) > 0", code=3)
        self.assertEqual((result["status"], result["counterexample"]), ("undecided", None))
        self.assertRegex(result["detail"], "n <= 3000.*no upper bound.*only for Halpern")

    def test_bad_usage(self):
        self.refused([*HALPERN, "R(n) <= 1", "--from", 3, "--to", 2], "empty")
        self.refused([*HALPERN, "R(n) >= 0.1", "--to", 2, "--certificate", "x"], "certify")


class ClaimsFiles(Case):
    def test_the_example_and_the_frozen_file(self):
        for path in ("examples/claims.toml", "tests/frozen/v1/claims.toml"):
            verdicts = self.answer("verify", ROOT / path)["claims"]
            self.assertEqual({verdict["status"] for verdict in verdicts}, {"holds"})

    def test_exit_codes_and_junit(self):
        odd = '=a<&"`%_|'
        self.write("mixed.toml", claim(odd) + claim("false", "R(n) <= 1/n") + UNDECIDED)
        self.write("open.toml", UNDECIDED)
        self.output("verify", "open.toml", code=3)
        report = ElementTree.fromstring(
            self.output("verify", "mixed.toml", "--format", "junit", code=1))
        self.assertEqual([(case.get("name"), case[0].tag) for case in report.iter("testcase")],
                         [(odd, "system-out"), ("false", "failure"), ("open", "error")])
        self.assertIn('| =a&lt;&amp;"\\`%\\_\\| |',
                      self.output("verify", "mixed.toml", "--format", "markdown", code=1))

    def test_numbers_are_exact(self):
        self.write("exact.toml", "claim = [{id = 'é', family = 'km', to = 1, "
                   "alpha = 0.500_000_000_000_000_000_01, claim = 'R(n) = 3/4 + 10^-40'}]")
        self.assertEqual(self.answer("verify", "exact.toml")["claims"][0]["status"], "holds")

    def test_encodings(self):
        for encoding in ("utf-8-sig", "utf-16", "cp1252"):
            self.write("a.TOML", claim("é").replace("\n", "\r\n").encode(encoding))
            self.assertEqual(self.answer("verify", "a.TOML")["claims"][0]["id"], "é")

    def test_a_typo_never_passes(self):
        for text, *causes in [
            ("# nothing\n", "no claims"),
            (claim("a", more="too = 5"), "line 6", "did you mean 'to'"),
            (claim("a") + claim("a"), "line 8", "repeated from line 2"),
            (claim("a").replace("[[claim]]", "[[claims]]"), "line 1", "'claims'"),
            (claim("a").replace("[[claim]]", "[claim]"), "double brackets"),
            (claim("a").replace("claim = ", "# "), "needs the key 'claim'"),
            (claim("a", more="free-start = 'no'"), "line 6", "true or false"),
            (claim("a", more="to = 0"), "empty"),
            (claim("a", more="to = 2.5"), "line 6", "whole number"),
            (claim("a", "R(n) <= 1/n") + claim("b", "R(n) <= 1+1/(n-2)^2"), "line 7", "n = 2"),
            ("version = 2\n" + claim("a"), "version"),
            ("id = 'a", "line 1"),
            ("a" + ".a" * 500000 + " = 1", "nesting limit"),
            ("a = " + "[" * 1000000, "nested"),
        ]:
            with self.subTest(text[:200]):
                self.refused(["verify", self.write("bad.toml", text)], "bad.toml", *causes)
