"""Each kind of LaTeX compiles as it is, and stays within the page."""

import re
import tomllib
from fractions import Fraction

from harness import ROOT, Case, exact, release_only
from papers import compile_paper, complaints, needs_latex

HALPERN = ["halpern", "--beta", "n/(n+2)"]
KM = ["km", "--alpha", "1/2"]
PICARD = ["halpern", "--beta", "1", "--lipschitz", "1/10"]
INERTIAL = ["--iteration", "u[k] = x[k] + (x[k] - x[k-1])/10; x[k+1] = (u[k] + T(u[k]))/2",
            "--lipschitz", "1/2", "--per", "distance"]
TUNE_TWO = ["tune", "kmh", "--alpha", "a", "--beta", "b", "--vary", "a=0..1", "--vary", "b=0..1-a",
            "-n", 2]
METHODS = ROOT / "examples/methods.toml"
LONG_SUM = "+".join(f"1/(n+{k})^2" for k in range(5, 25))
ODD_FILE = r"a_b&c%d#e$f{g}~h^i\input{x}--é" + "w" * 90 + ".csv"

MANY_METHODS = "".join(f"[[method]]\nid = 'anchor_{k} & {'long ' * (k % 8)}'\n"
                       f"iteration = 'x[n] = ({k}*y0 + n*T(x[n-1]))/(n+{k})'\n"
                       for k in range(1, 25))


def number(cell):
    cell = re.sub(r"\\frac\{(\d+)\}\{(\d+)\}", r"\1/\2", cell)
    return Fraction(re.sub(r" \\times 10\^\{(-\d+)\}", r"e\1", cell).strip(" $"))


def rows_of(latex):
    return [line.removesuffix(r"\\").split("&") for line in latex.splitlines()
            if re.match(r" *\$\d", line)]


class Tables(Case):
    def table(self, *words):
        return self.output(*words, "--format", "latex")

    def test_captions_are_mathematics(self):
        text = self.table("bound", *HALPERN, "--per", "distance", "--distances", "-n", 2)
        for formula in (r"$\beta = n/(n+2)$", r"$\|x_{n}-T\,x_{n}\|$", r"$\|x_{n}-x^{*}\|$",
                        "$d(m,n)$"):
            self.assertIn(formula, text)
        self.assertNotIn(r"\text", text)
        self.assertIn(r"$\alpha = 1/2,1/3$", self.table("bound", "km", "--alpha", "1/2,1/3"))
        self.assertIn(r"$\Theta(n)$ at most", self.table("theta", "--beta", "n/(n+1)"))
        self.assertIn(r"$x_{k+1} = \mathit{lam}\,x_{k} +(1-\mathit{lam})\,T(x_{k})$", self.table(
            "bound", "--iteration", "x[k+1] = lam*x[k] + (1-lam)*T(x[k])", "--set", "lam=1/2"))

    def test_a_fraction_is_whole_or_is_left_out(self):
        words = ["bound", *HALPERN, "-n", 60]
        text = self.table(*words)
        self.assertNotRegex(text, r"\.\.\.|ldots|digits")
        self.assertIn("too long to print are left out", text)
        steps = self.answer(*words)["steps"]
        for step, (n, upper, fraction) in zip(steps, rows_of(text), strict=True):
            self.assertEqual((number(n), number(upper)),
                             (step["n"], Fraction(step["residual"]["upper"])))
            self.assertEqual(number(fraction) if fraction.strip() else None,
                             exact(step["residual"]) if len(step["residual"]["exact"]) <= 40
                             else None)

    def test_only_a_long_table_is_a_longtable(self):
        for horizon, is_long in ((10, False), (45, True)):
            text = self.table("bound", *KM, "-n", horizon)
            self.assertEqual(("longtable" in text.splitlines()[0], r"\begin{longtable}" in text,
                              r"\begin{table}" in text), (is_long, is_long, not is_long))

    def test_a_wide_table_is_dealt_into_several_and_loses_no_cell(self):
        words = ["bound", *INERTIAL, "--measure", "x[n] - x[n-1]", "-n", 4]
        tables = [rows_of(part) for part in self.table(*words).split(r"\caption")[1:]]
        self.assertGreater(len(tables), 1)
        printed = re.findall(r"^ +\d.*", self.output(*words), re.M)
        for line, *rows in zip(printed, *tables, strict=True):
            cells = [rows[0][0]] + [cell for row in rows for cell in row[1:] if cell.strip()]
            self.assertEqual(list(map(number, cells)), list(map(Fraction, line.split())))

    @needs_latex
    def test_each_kind_compiles(self):
        self.write(ODD_FILE, "1\n1/2,1/2\n")
        parts = [self.table(*words) for words in (
            ["bound", *HALPERN, "-n", 45], ["bound", *KM, "-n", 12, "--distances"],
            ["bound", *HALPERN, "-n", 25], ["bound", "halpern", "--beta", "optimal", "-n", 20],
            ["bound", *INERTIAL, "--measure", "x[n] - x[n-1]", "-n", 30],
            ["bound", "km", "--alpha", "1/sqrt(n+2)", "--digits", 150, "-n", 20],
            ["bound", "km", "--alpha", "1/sqrt(n+2)", "--digits", 30, "-n", 4],
            ["bound", "km", "--alpha", f"sqrt({LONG_SUM})", "-n", 3],
            ["bound", *PICARD, "--at", "100,200"],
            ["bound", *HALPERN, "--space", "hilbert", "--per", "distance", "-n", 3],
            ["bound", "--file", ODD_FILE], ["theta", "--beta", "n/(n+1)"],
            ["optimize", "--problem", "s", "-n", 2], TUNE_TWO,
            ["compare", METHODS, "-n", 24, "--exact"],
            ["compare", self.write("many.toml", MANY_METHODS), "-n", 3],
            ["optimize", "--problem", "ms", "--family", "th", "-n", 4])]
        parts += [(ROOT / "proofs/tables/best.tex").read_text()]
        for options in ("10pt", "12pt"):
            compile_paper(self, *parts, options=options)

    @needs_latex
    def test_the_judge_does_complain(self):
        for part in (r"\hbox to 1cm{too wide for this box}",
                     r"\begin{table}\rule{1cm}{30cm}\end{table}"):
            with self.assertRaisesRegex(AssertionError, "Overfull|Float too large"):
                compile_paper(self, part)


class Plots(Case):
    def plot(self, *words):
        self.output(*words, "--plot", "plot.TEX", env={"PATH": ""})
        return (self.folder / "plot.TEX").read_text()

    def test_the_curve_is_what_bound_prints(self):
        curve = re.search(r"addplot\[color.*?\};", self.plot("bound", *KM, "-n", 20), re.S)[0]
        points = re.findall(r"\((\d+),([\d.]+)\)", curve)
        steps = self.answer("bound", *KM, "-n", 20)["steps"]
        for (n, value), step in zip(points, steps, strict=True):
            self.assertEqual(int(n), step["n"])
            self.assertAlmostEqual(float(value), exact(step["residual"]), 6)

    @needs_latex
    @release_only
    def test_each_kind_compiles(self):
        self.write(ODD_FILE, "1\n1/2,1/2\n")
        parts = [self.plot(*words) for words in (
            ["bound", *KM, "-n", 20], ["bound", "--file", ODD_FILE], ["bound", *KM, "-n", 0],
            ["bound", *HALPERN, "--at", "1,100,100000"], TUNE_TWO,
            ["compare", METHODS, "-n", 9],
            ["compare", self.write("many.toml", MANY_METHODS), "-n", 3],
            ["bound", *HALPERN, "--at", "100000,100001"],
            ["bound", *PICARD, "--at", "1,90,350"])]
        self.assertEqual(compile_paper(self, *parts).count("{figure}"), len(parts))


@needs_latex
@release_only
class Proofs(Case):
    def proof(self, *words, code=0, command="prove"):
        return self.output(command, *words, "--format", "latex", code=code)

    def test_the_theorems_compile_in_a_paper(self):
        source = ROOT / "examples/theorems.toml"
        self.output("report", source, "-o", ".")
        proofs = [path.read_text() for path in self.folder.glob("*-proof.tex")]
        self.assertEqual(len(proofs), len(tomllib.loads(source.read_text())["claim"]))
        odd = ["--iteration", "my_u_[n] = T(my_u_[n-1])", "--lipschitz", "q_1_x", "--for",
               "0 < q_1_x < 1", "--claim"]
        proofs += [
            self.proof(*odd, "R(n) <= q_1_x^n"), self.proof(*odd, "R(n) <= q_1_x^n/2", code=1),
            self.proof(*HALPERN, "--claim", "R(n) = 4*(1-H(n+2)/(n+2))/(n+1)"),
            self.proof(*HALPERN, "--claim", f"R(n) <= (4+{LONG_SUM})/(n+1)"),
            self.proof(*KM, "--claim", f"R(n) <= sqrt({LONG_SUM})", "--to", 9, code=1),
            self.proof(*INERTIAL, "--claim", "r(n) <= 1.05*0.722^n")]
        for options in ("10pt", "12pt"):
            compile_paper(self, *proofs, options=options)

    def test_a_proof_compiles_alone(self):
        self.write("alone.tex", self.proof(*HALPERN, command="rate"))
        self.assertEqual(complaints(self, "alone.tex"), [])
