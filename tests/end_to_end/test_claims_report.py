"""The report on a user's own claims."""

import csv
import json
import math
import random
import re
import subprocess
import tempfile
from fractions import Fraction
from pathlib import Path
from xml.etree import ElementTree

from harness import CHECK, FIXBOUND, Case, release_only
from pages import Page, PageCase
from papers import compile_paper, needs_latex

MARKUP = r"<script>alert(1)</script> & \input{x} $"
KM = {"family": "km", "alpha": "1/2"}
CLAIMS = [
    {"id": "anchor", "family": "halpern", "beta": "n/(n+2)", "claim": "R(n) <= 4/(n+3)"},
    {"id": "Picard", "iteration": "z[k+1] = T(z[k])", "lipschitz": "q", "for": "0 < q < 1",
     "claim": "R(n) <= q^n"},
    {"id": "picard", "iteration": "z[k+1] = T(z[k])", "lipschitz": "q", "for": "0 < q < 1",
     "claim": "R(n) <= q^n/2"},
    {"id": "../finite", **KM, "claim": "R(n) <= 2/sqrt(pi*n)", "to": 60},
    {"id": MARKUP, **KM, "claim": "R(n) <= 2/n"},
    {"id": "cited", **KM, "claim": "R(n) <= 2/sqrt(pi*n)"},
    {"id": "falls", "family": "km", "alpha": "1/sqrt(2)", "claim": "R(n) - R(n-1) < 0", "to": 9},
    {"id": "pole", **KM, "claim": "R(n) <= 1/(5-n)"},
    {"id": "late", "family": "halpern", "beta": "n/(n+2)", "claim": "R(n) <= 3.9/(n+1)"},
    {"id": "rows", "file": "rows.csv", "claim": "R(1) = 3/4"},
    {"id": "open", "family": "halpern", "beta": "n/(n+1)", "per": "distance", "space": "hilbert",
     "claim": "R(n) <= 3/(n+1)", "to": 4}]


def toml(claims):
    return "".join("[[claim]]\n" + "".join(f"{key} = {json.dumps(value)}\n"
                                           for key, value in claim.items()) for claim in claims)


@release_only
class Report(PageCase):
    @classmethod
    def setUpClass(cls):
        folder = tempfile.TemporaryDirectory()
        cls.addClassCleanup(folder.cleanup)
        cls.source, cls.report = Path(folder.name) / "mine.toml", Path(folder.name) / "out"
        cls.source.write_text(toml(CLAIMS))
        cls.source.with_name("rows.csv").write_text("1\n1/2,1/2\n")
        cls.done = subprocess.run([FIXBOUND, "report", cls.source, "-o", cls.report], text=True,
                                  env={"PATH": ""}, capture_output=True)
        cls.html = (cls.report / "index.html").read_text()
        cls.page = Page(cls.html)
        cls.articles = {article["id"].removeprefix("claim-"): article["text"]
                        for article in cls.page.all("article")}

    def sides(self, stem, series):
        with open(self.report / f"{stem}-plot.csv") as file:
            return {int(row["x"]): (Fraction(row["lower"]), Fraction(row["upper"]))
                    for row in csv.DictReader(file) if row["series"] == series}

    def test_it_has_the_verdicts_and_the_exit_code_of_verify(self):
        verdicts = self.answer("verify", self.source, "--explain", code=1)
        self.assertEqual(self.done.returncode, 1)
        self.assertIn(verdicts["summary"], self.done.stdout)
        for claim, text in zip(verdicts["claims"], self.articles.values(), strict=True):
            self.assertIn(f"{claim['status']} ({claim['evidence']}", text)
            for words in (claim["id"], claim["scope"], claim["detail"],
                          *(step["step"] for step in claim["proof"])):
                self.assertIn(words, text)
            self.assertEqual("Then for all" in text, claim["evidence"] == "proved")
            self.assertEqual("from a cited theorem" in text, bool(claim["rests_on"]))

    def test_it_shows_the_methods(self):
        self.assertIn("x[n] = (1 - beta[n])*y0 + beta[n]*T(x[n-1])", self.articles["anchor"])
        self.assertIn("z[k+1] = T(z[k])", self.articles["picard"])
        self.assertIn("rows.csv", self.articles["rows"])

    def test_the_page_loads_nothing_and_links_to_every_file(self):
        self.assert_self_contained(self.html, self.report)
        self.assertEqual(sorted(path.name for path in self.report.parent.iterdir()),
                         ["mine.toml", "out", "rows.csv"])
        for path in self.report.iterdir():
            self.assertRegex(path.name, r"^[a-z0-9-]+\.[a-z]+$")
            self.assertTrue(path.name == "index.html" or f'href="{path.name}"' in self.html, path)
            if path.suffix == ".svg":
                ElementTree.parse(path)

    def test_each_certificate_proves_what_the_page_quotes(self):
        without = {stem for stem in self.articles if not (self.report / f"{stem}.cert").exists()}
        self.assertEqual(without, {"falls", "late"})
        self.assertIn("has no certificate", self.articles["falls"])
        self.assertIn("proves the claim on its range", self.articles["finite"])
        self.assertIn("worst cases at n = 1 only", self.articles["rows"])
        for stem in self.articles.keys() - without:
            said = self.execute(CHECK, self.report / f"{stem}.cert").stdout
            quoted = self.articles[stem].split("it verified:")[1].strip()
            self.assertTrue(said.strip().endswith(quoted) and len(quoted) > 20, (said, quoted))
            self.assertEqual("holds the proof" in self.articles[stem],
                             (self.report / f"{stem}-proof.tex").exists())

    def test_the_plots_show_both_sides_and_the_failure(self):
        steps = self.answer("bound", "km", "--alpha", "1/2", "-n", 60)["steps"][1:]
        left, right = self.sides("finite", "left side"), self.sides("finite", "right side")
        self.assertEqual(list(left), [step["n"] for step in steps])
        for step in steps:
            self.assertAlmostEqual(left[step["n"]][1], Fraction(step["residual"]["upper"]), 10)
            self.assertAlmostEqual(right[step["n"]][0], 2 / math.sqrt(math.pi * step["n"]), 10)
        first = next(step["n"] for step in steps
                     if Fraction(step["residual"]["lower"]) > Fraction(2, step["n"]))
        self.assertEqual(list(self.sides("script-alert-1-script-input-x", "first failure")),
                         [first])
        self.assertEqual(self.sides("picard", "left side")[3], (Fraction(1, 8),) * 2)
        self.assertIn("at q = 1/2", self.articles["picard"])
        self.assertIn(f"first at n = {max(self.sides('late', 'first failure'))}:",
                      self.articles["late"])
        self.assertEqual(list(self.sides("pole", "right side")), [1, 2, 3, 4])

    @needs_latex
    def test_its_latex_compiles(self):
        compile_paper(self, *((self.report / name).read_text() for name in (
            "falls-plot.tex", "script-alert-1-script-input-x-plot.tex", "cited-proof.tex")))

    def test_nothing_overflows_a_phone(self):
        self.assert_fits_a_phone(self.html)


class Folders(Case):
    def test_a_claim_that_no_longer_holds_loses_its_proof(self):
        self.write("notes.txt", "mine")
        self.output("report", "-", "-o", ".", input=toml(CLAIMS[:1]))
        self.assertIn("anchor-proof.tex", self.files())
        self.output("report", "-", "-o", ".", code=1,
                    input=toml([{**CLAIMS[0], "claim": "Theta(n) < 0"}]))
        self.assertEqual(self.files(), ["anchor-plot.csv", "anchor-plot.svg", "anchor-plot.tex",
                                        "index.html", "notes.txt"])

    def test_it_never_replaces_an_input(self):
        self.write("a-plot.csv", "1\n1/2,1/2\n")
        self.write("a.toml", toml([{"id": "a", "file": "a-plot.csv", "claim": "R(1) < 1"}]))
        self.refused(["report", "a.toml", "-o", "."], "would replace its input", "a-plot.csv")
        self.assertEqual(self.files(), ["a-plot.csv", "a.toml"])

    def test_a_bad_file_leaves_the_page_as_it_was(self):
        self.write("index.html", "earlier")
        self.write("a.toml", toml([{**CLAIMS[0], "claim": "R(n) <="}]))
        self.refused(["report", "a.toml", "-o", "."], "a.toml: line 1, claim 'anchor'")
        self.refused(["report", "b.toml", "-o", "."], "b.toml")
        self.assertEqual((self.folder / "index.html").read_text(), "earlier")

    def test_an_undecided_claim_has_no_proof_and_no_certificate(self):
        self.output("report", "-", "-o", ".", "--max-memory", "1K", code=3,
                    input=toml([CLAIMS[3]]))
        self.assertFalse([name for name in self.files() if name.endswith((".cert", "proof.tex"))])
        self.assertIn("has no certificate", (self.folder / "index.html").read_text())


VALUES = {"n": 1, "a": 1.5, "rho": 0.75, "step": 2.5}


def random_formula(pick, depth):
    """Its value is positive and of a moderate size."""
    if depth == 0:
        return pick.choice([*VALUES, "2", "17", "0.5", "25e-1"])
    left, right = random_formula(pick, depth - 1), random_formula(pick, pick.randrange(depth))
    return pick.choice(["{} + {}", "{}*{}", "({})*({})", "{}/{}", "({})/({})", "sqrt({})*{}",
                        "({})^2/{}", "({})^-a+{}", "(2-(1-({}))-(-({})))", "rho^(1/(1+{}))*{}",
                        "{}/2*{}", "(-({})*-({}))", "(2*{}+(-({})/-3))"]).format(left, right)


def tokens_of(element):
    """Signs as text, and all else as its value."""
    tag, text, parts = element["tag"], element["text"], element["parts"]
    if tag == "mo":
        return [text]
    if tag in ("mn", "mi"):
        return [float(text) if tag == "mn" else VALUES[text.replace("ρ", "rho")]]
    if tag == "msup":
        return [*tokens_of(parts[0]), "^", value_of(tokens_of(parts[1]))]
    if tag in ("mfrac", "msqrt"):
        values = [value_of(tokens_of(part)) for part in parts]
        return [values[0] / values[1] if tag == "mfrac" else math.sqrt(values[0])]
    return [token for part in parts for token in tokens_of(part)]


def value_of(tokens):
    """As people read it: factors side by side bind closer than a slash."""
    tokens = list(tokens)
    while ")" in tokens:
        end = tokens.index(")")
        start = end - tokens[end::-1].index("(")
        tokens[start:end + 1] = [value_of(tokens[start + 1:end])]
    text = " ".join(token if isinstance(token, str) else f"[{token!r}]" for token in tokens)
    text = re.sub(r"\[[^\]]*\](?:(?: \^)? \[[^\]]*\])*",
                  lambda run: "(" + run[0].replace("] [", "]*[") + ")", text)
    return eval(text.translate(str.maketrans({"[": "(", "]": ")", "−": "-", "⋅": "*", "×": "*",
                                              "^": "**"})))


class Mathematics(Case):
    def test_a_formula_has_the_value_that_it_shows(self):
        pick = random.Random(19)
        formulas = [random_formula(pick, pick.randrange(1, 8)) for _ in range(200)]
        formulas = [formula for formula in formulas if len(formula) < 380]
        self.write("a.toml", toml(
            {"id": str(k), **KM, "claim": f"0 < {formula}", "to": 1,
             "set": [f"{name}={VALUES[name]}" for name in ("a", "rho", "step") if name in formula]}
            for k, formula in enumerate(formulas)))
        self.output("report", "a.toml", "-o", ".")
        page = Page((self.folder / "index.html").read_text())
        broken = 0
        for formula, article, row in zip(formulas, page.all("article"), page.all("tr")[1:],
                                         strict=True):
            wanted = eval(formula.replace("^", "**"), {"sqrt": math.sqrt, **VALUES})
            found = row["parts"][1]["parts"]
            # In a sentence, a longer name may stay a word.
            is_whole = len(found) == 1 and found[0]["title"] == f"0 < {formula}"
            self.assertTrue(is_whole or "step" in formula, formula)
            for shown in [article["parts"][1], *found * is_whole]:
                tokens = tokens_of(shown)
                self.assertEqual(tokens[:2], [0, "<"])
                self.assertAlmostEqual(value_of(tokens[2:]) / wanted, 1, msg=formula)
            broken += "/" in tokens_of(article["parts"][1])
        self.assertGreater(broken, 3)
