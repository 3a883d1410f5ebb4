"""The report, as its readers get it."""

import csv
import io
import re
import subprocess
import tempfile
import unicodedata
from fractions import Fraction
from math import ceil, comb, floor
from pathlib import Path
from xml.etree import ElementTree

from harness import FIXBOUND, ROOT, Case, release_only
from pages import Page, PageCase
from papers import compile_paper, needs_latex

FIGURES = ["strategies", "families", "weights", "transport", "f-5", "f-6", "ratio", "settings",
           "distances", "constants"]


def spelled(element):
    """The text of MathML, with Greek letters by their names."""
    if element["tag"] not in ("mi", "mn"):
        return "".join(map(spelled, element["parts"]))
    if element["text"].isascii():
        return element["text"]
    name = unicodedata.name(element["text"]).replace("LAMDA", "LAMBDA").split()
    return name[-1].title() if "CAPITAL" in name else name[-1].lower()


@release_only
class Report(PageCase):
    @classmethod
    def setUpClass(cls):
        folder = tempfile.TemporaryDirectory()
        cls.addClassCleanup(folder.cleanup)
        cls.report = Path(folder.name) / "a \"<b>&%_@`x`"
        cls.report.mkdir()
        (cls.report / "notes.txt").write_text("mine")
        # Neither gnuplot nor the checkout is in reach.
        subprocess.run([FIXBOUND, "report", "-o", cls.report], cwd=folder.name, env={"PATH": ""},
                       check=True, stdout=subprocess.DEVNULL)
        cls.html = (cls.report / "index.html").read_text()
        cls.page = Page(cls.html)

    def series(self, figure, name):
        with open(self.report / f"{figure}.csv") as file:
            rows = [row for row in csv.DictReader(file) if row["series"].split(":")[0] == name]
        self.assertTrue(rows, name)
        return rows

    def printed(self, *words):
        return list(csv.DictReader(io.StringIO(self.output(*words, "--format", "csv"))))

    def test_it_adds_its_files_and_keeps_ours(self):
        ours = {f"{name}.{ending}" for name in FIGURES for ending in ("svg", "csv", "tex")}
        self.assertEqual({path.name for path in self.report.iterdir()},
                         ours | {"index.html", "notes.txt"})
        self.assertEqual((self.report / "notes.txt").read_text(), "mine")

    def test_the_page_loads_nothing_and_every_link_leads_somewhere(self):
        self.assert_self_contained(self.html, self.report)

    def test_every_claim_has_its_verdict_and_proof_and_the_errata_stand_apart(self):
        verdicts = self.answer("verify", "--explain")
        articles = {article["id"]: article["text"] for article in self.page.all("article")}
        self.assertEqual(len(articles), len(verdicts["claims"]))
        self.assertIn(verdicts["summary"], self.html)
        for claim in verdicts["claims"]:
            for key in ("statement", "status", "evidence", "scope", "detail"):
                self.assertIn(claim[key], articles[claim["id"]])
            for step in claim["proof"]:
                self.assertIn(step["step"], articles[claim["id"]])
            self.assertEqual(f"Proved in Coq, as {claim['formal']}." in articles[claim["id"]],
                             claim["formal"] is not None)
            place = self.html.index(f'id="{claim["id"]}"')
            errata, beyond = self.html.index('id="errata"'), self.html.index('id="beyond"')
            self.assertEqual(errata < place < beyond, claim["status"] == "erratum")
            self.assertEqual(beyond < place, claim["id"].startswith("beyond-"))

    def test_each_figure_is_in_the_page_and_names_its_claims(self):
        for name, caption in zip(FIGURES, self.page.all("figcaption"), strict=True):
            svg = (self.report / f"{name}.svg").read_text()
            ElementTree.fromstring(svg)
            self.assertIn(svg, self.html)
            self.assertRegex(caption["text"], r"Claims: \w+-")

    def test_the_readme_has_the_current_figure(self):
        self.assertEqual((ROOT / "docs/strategies.svg").read_text(),
                         (self.report / "strategies.svg").read_text(),
                         "copy strategies.svg from 'fixbound report' to docs/")

    def test_the_curves_are_what_bound_prints(self):
        best = ROOT / "proofs/best"
        for figure, name, words in [
                ("strategies", "s", ["--file", best / "s.json", "-n", 30]),
                ("strategies", "ms", ["--file", best / "ms.json", "-n", 30]),
                ("families", "ms", ["--file", best / "ms.json", "-n", 100]),
                ("families", "halpern", ["halpern", "--beta", "optimal", "-n", 100])]:
            drawn = self.series(figure, name)
            self.assertEqual([(row["x"], row["lower"], row["upper"]) for row in drawn],
                             [(row["n"], row["lower"], row["upper"])
                              for row in self.printed("bound", *words)])
            for row in drawn:
                self.assertAlmostEqual(float(row["y"]) * float(row["upper"]), 1)
        example = ROOT / "examples/iterations/anchored-mean.txt"
        mean = self.printed("bound", "--iteration", f"@{example}",
                            "--set", "a=21/20", "--set", "b=7/4", "-n", 40)
        for point, row in zip(self.series("constants", "anchored mean")[:41], mean, strict=True):
            self.assertAlmostEqual(float(point["y"]), (int(row["n"]) + 3) * float(row["upper"]))
        for row in self.series("strategies", "fh"):
            last = self.printed("bound", "--file", best / f"fh-{row['x']}.json")[-1]
            self.assertEqual(row["upper"], last["upper"])

    def test_the_heat_map_is_what_bound_prints(self):
        cells = {(row["x"], row["y"]): row["upper"] for row in self.series("distances", "ms")}
        self.assertEqual(len(cells), 31 * 31)
        for row in self.printed("bound", "--file", ROOT / "proofs/best/ms.json", "-n", 30,
                                "--distances"):
            if row["quantity"] == "d":
                self.assertEqual(cells[row["m"], row["n"]], row["upper"])
                self.assertEqual(cells[row["n"], row["m"]], row["upper"])

    def test_the_plan_turns_one_row_into_the_other(self):
        mass = [0] * 9
        for row in self.series("transport", "row 5"):
            mass[int(row["x"])] = float(row["upper"])
        for move in self.series("transport", "mass moved to the right"):
            mass[int(move["x"])] -= float(move["upper"])
            mass[int(move["y"])] += float(move["upper"])
        for have, row in zip(mass, self.series("transport", "row 8"), strict=True):
            self.assertAlmostEqual(have, float(row["upper"]))

    def test_f_jumps_at_each_inner_multiple(self):
        for n in (5, 6):
            self.assertEqual(len(self.series(f"f-{n}", "one-sided limit")), 2 * (n - 1))
            for k, row in enumerate(self.series(f"f-{n}", f"value at x = k/{n}")):
                self.assertAlmostEqual(float(row["y"]), comb(n, k) * k**k * (n - k)**(n - k) / n**n)
            for row in self.series(f"f-{n}", "between the jumps"):
                x = Fraction(row["x"]).limit_denominator(1000)
                if floor(n * x) < ceil(n * x):
                    self.assertAlmostEqual(float(row["y"]), float(sum(
                        comb(n, k) * x**k * (1 - x)**(n - k) for k in (floor(n * x), ceil(n * x)))))

    def test_the_tables_have_the_rows_of_those_in_proofs(self):
        shown = {row["text"] for row in self.page.all("tr")}
        for name in ("sequential-2", "halpern-optimal", "km", "theta-sabach-shtern"):
            rows = re.findall(r"^\| \d.*", (ROOT / f"proofs/tables/{name}.md").read_text(), re.M)
            self.assertTrue(rows)
            self.assertLessEqual({re.sub(r"^\| | \| | \|$", "", row) for row in rows}, shown)

    def test_nothing_overflows_a_phone(self):
        self.assert_fits_a_phone(self.html)

    def test_the_mathematics_is_mathml_and_keeps_its_letters_and_digits(self):
        formulas = self.page.formulas("formula")
        self.assertGreater(len(formulas), 1000)
        self.assertIn("<msub><mi>x</mi><mi>n</mi></msub>", self.html)
        for formula in formulas:
            typed = re.sub(r"sqrt|sum( of)?|norm|abs|floor|ceil", "", formula["title"])
            self.assertEqual(sorted(re.findall(r"[^\W_]", spelled(formula))),
                             sorted(re.findall(r"[^\W_]", unicodedata.normalize("NFKC", typed))),
                             formula["title"])
        words = re.sub(r"<(style|svg|math).*?</\1>|<.*?>", "", self.html, flags=re.S)
        self.assertEqual(re.findall(r".{,30}(?:&[lg]t;=|\^|sqrt\().{,30}", words), [])

    @needs_latex
    def test_the_figures_compile(self):
        self.assertEqual(len(FIGURES), compile_paper(self, *(
            (self.report / f"{name}.tex").read_text() for name in FIGURES)).count("{figure}"))

    def test_a_run_out_of_memory_is_undecided_and_writes_nothing(self):
        self.execute(FIXBOUND, "report", "-o", ".", "--max-memory", "1K", code=3)
        self.assertEqual(self.files(), [])

    def test_a_file_that_cannot_be_written_leaves_the_folder_as_it_was(self):
        (self.folder / "ratio.tex").mkdir()
        self.write("index.html", "earlier")
        self.refused(["report", "-o", "."], "ratio.tex", "it is a folder")
        self.assertEqual(self.files(), ["index.html", "ratio.tex"])
        self.assertEqual((self.folder / "index.html").read_text(), "earlier")


class Refusals(Case):
    def test_it_needs_a_folder(self):
        self.refused(["report"], "-o DIR")
        self.refused(["report", "-o", "-"], "-o DIR")
        self.refused(["report", "-o", self.write("file", "mine")], "cannot make the folder file")
        self.assertEqual(self.files(), ["file"])
