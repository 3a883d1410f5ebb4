"""Pastes LaTeX into a paper, and has pdflatex judge it."""

import re
import shutil
import unittest

needs_latex = unittest.skipUnless(shutil.which("pdflatex"), "needs pdflatex")

COMPLAINT = re.compile(r"^(?:Overfull|Missing character|LaTeX Warning: Float too large).*", re.M)


def complaints(case, name):
    case.execute("pdflatex", "-halt-on-error", "-interaction=batchmode", "-no-shell-escape", name)
    return COMPLAINT.findall((case.folder / name).with_suffix(".log").read_text("latin-1"))


def compile_paper(case, *parts, options="10pt"):
    """Loads only the packages that the parts ask for. Returns the log, which names each float."""
    asked = "".join(re.findall(r"^% (?:Needs|Compiles).*", "\n".join(parts), re.M))
    preamble = "".join(dict.fromkeys(re.findall(r"\\(?:usepackage|pgfplotsset)\{.*?\}", asked)))
    if "amsmath and amsthm" in asked:
        preamble += r"\usepackage{amsmath,amsthm}"
    case.write("paper.tex", rf"\documentclass[{options}]{{article}}{preamble}"
               r"\AddToHook{env/figure/end}{\typeout{{figure}}}\begin{document}" "\n"
               + "\n\\clearpage\n".join(parts) + "\n\\end{document}\n")
    case.assertEqual(complaints(case, "paper.tex"), [])
    return (case.folder / "paper.log").read_text("latin-1")
