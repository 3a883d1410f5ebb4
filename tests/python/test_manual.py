"""The examples of the README, docs/python.md and the notebook run, and show as they should."""

import doctest
import pickle
import re
import sys

import matplotlib.pyplot as plt
import nbclient
import nbformat

import fixbound as fb
from harness import HALPERN, KM, ROOT, Case

plt.switch_backend("agg")
PAGE = (ROOT / "docs/python.md").read_text()
# Long enough for a bar, which is cleared again.
STOPPED_RUN = """
import os, signal, threading
threading.Timer(2, os.kill, (os.getpid(), signal.SIGINT)).start()
try:
    fb.bound("km", 1500, alpha="1/(n+2)", threads=1)
except KeyboardInterrupt as stop:
    print(bool(stop.partial and stop.partial.complete))
"""


class Manual(Case):
    def run_examples(self, page):
        """Returns how many there were."""
        text = "\n".join(re.findall(r"^```pycon\n(.*?)^```", page, re.S | re.M))
        examples = doctest.DocTestParser().get_doctest(text, {}, "page", None, 0)
        said = []
        done = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(examples, out=said.append)
        self.assertEqual("".join(said), "")
        self.assertNotIn("```python", page)
        return done.attempted

    def test_each_example_prints_what_is_shown(self):
        self.addCleanup(plt.close, "all")
        self.assertGreater(self.run_examples(PAGE), 30)

    def test_the_readme_prints_what_is_shown(self):
        self.assertGreater(self.run_examples((ROOT / "README.md").read_text()), 3)

    def test_the_example_of_the_package(self):
        self.assertEqual(tuple(doctest.testmod(fb, verbose=False)), (0, 4))

    def test_every_public_name_is_on_the_page(self):
        self.assertEqual([name for name in fb.__all__ if not re.search(rf"\b{name}\b", PAGE)], [])

    def test_the_types_serve_a_strict_user(self):
        self.write("user.py", """
            from fractions import Fraction
            import fixbound as fb
            scheme = fb.Scheme.family("halpern", beta="n/(n+2)")
            upper: Fraction = fb.bound(scheme, n=4)[4].residual.upper
            theorem: str | None = fb.check(fb.prove(scheme, "R(n) <= 1").certificate).theorem
            exact: Fraction = fb.bound(scheme, n=4)[4].residual.exact
        """)
        said = self.execute(sys.executable, "-m", "mypy", "--strict", "user.py", status=1).stdout
        self.assertEqual(re.findall(r"user.py:(\d+): error", said), ["7"])  # it may be None

    def test_the_notebook_runs(self):
        notebook = nbformat.read(ROOT / "examples/halpern.ipynb", as_version=4)
        nbformat.validate(notebook)
        notebook.cells.append(nbformat.v4.new_code_cell(STOPPED_RUN))
        nbclient.NotebookClient(notebook, timeout=300).execute()
        bar, stopped = notebook.cells.pop().outputs
        self.assertEqual((bar.data, stopped.text), ({"text/plain": ""}, "False\n"))
        outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
        self.assertEqual([output for output in outputs if output.get("name") == "stderr"], [])
        shown = [output.data for output in outputs if "data" in output]
        pages = "".join(data.get("text/html", "") for data in shown)
        for part in ("<table>", "71/150", "Theorem.", "<mfrac>"):
            self.assertIn(part, pages)
        self.assertTrue(any("image/png" in data for data in shown))
        self.assertTrue(any(data["text/plain"].startswith("VERIFIED") for data in shown))


class Showing(Case):
    def test_a_plot_has_the_values_and_a_legend(self):
        self.addCleanup(plt.close, "all")
        table = fb.bound(HALPERN, 6)
        ax = table.plot(label="mine")
        fb.bound(KM, 6).plot(ax)
        for n, value in ax.lines[0].get_xydata():
            self.assertAlmostEqual(value, float(table[int(n)].residual), 6)
        names = [text.get_text() for text in ax.get_legend().get_texts()]
        self.assertEqual(names[0], "mine")
        self.assertIn("km", names[-1])
        ax.figure.savefig("plot.png")

    def test_a_sweep_and_a_comparison_are_drawn(self):
        self.addCleanup(plt.close, "all")
        tuned = pickle.loads(pickle.dumps(fb.tune("km", 1, alpha="a", vary="a=0..1")))
        curve, chosen = tuned.plot().lines
        self.assertGreater(len(curve.get_xdata()), 20)
        for a, value in curve.get_xydata():
            self.assertAlmostEqual(value, 1 - a + a * a)
        self.assertEqual(chosen.get_xydata().tolist(), [[0.5, 0.75]])
        ax = fb.compare({"_first": KM, "cost in $ and $": HALPERN}, 3).plot()
        self.assertEqual([text.get_text() for text in ax.get_legend().get_texts()],
                         [" _first", r"cost in \$ and \$"])

    def test_a_long_table_is_shown_in_part(self):
        table = fb.bound(HALPERN, 500)
        self.assertLess(table._repr_html_().count("<tr"), 60)
        self.assertLess(repr(table).count("\n"), 60)
        self.assertGreater(str(table).count("\n"), 500)

    def test_only_a_proof_is_set_as_a_theorem(self):
        for claim, to, head in (("R(n) <= 4/(n+3)", None, "holds (proved)"),
                                ("R(n) <= 2/(n+1)", None, "fails ("),
                                ("R(n) <= 1/sqrt(n)", 2, "holds (e")):
            shown = pickle.loads(pickle.dumps(fb.prove(HALPERN, claim, to=to)))._repr_html_()
            self.assertIn(f"<b>{head}", shown)
            self.assertEqual("<b>Theorem.</b>" in shown, head == "holds (proved)")

    def test_a_users_text_stays_text(self):
        name = "<img src=x>$a$"
        self.write(name + ".csv", "1\n1/2,1/2\n")
        scheme = fb.Scheme.file(name + ".csv")
        self.write("mine.toml", f"[[claim]]\nid = 'a'\nfile = '{name}.csv'\nclaim = 'R(n) < 1'\n")
        for result in (fb.bound(scheme), fb.prove(scheme, "R(n) < 1"), fb.rows(scheme),
                       fb.verify("mine.toml")):
            self.assertNotIn("<img", result._repr_html_())
