"""Exact worst-case bounds for fixed-point iterations in normed spaces.

>>> import fixbound as fb
>>> halpern = fb.Scheme.family("halpern", beta="n/(n+2)")
>>> fb.bound(halpern, n=4)[4].residual.exact
Fraction(71, 150)
>>> fb.check(fb.prove(halpern, "R(n) <= 4/(n+3)").certificate)
VERIFIED R(n) <= 4/(n+3) for all n >= 1 for halpern, beta = n/(n+2)
"""

from . import _core
from ._commands import (bound, certify, check, compare, optimize, prove, rate, report, rows, theta,
                        transport, tune, verify, witness)
from ._errors import (Error, InputError, InputTypeError, InputWarning, InternalError, OutOfBudget,
                      Undecided)
from ._formula import (Formula, exp, floor, harmonic, log, maximum, minimum, pi, sqrt, summation,
                       where)
from ._iteration import Name, iteration
from ._numbers import Number
from ._result import Certificate, Plotted, Result
from ._scheme import Scheme
from ._tables import Bounds, Delivery, Optimized, Rows, Step, Steps, Transport, Witness
from ._trace import Point, Traced, trace
from ._tuning import Compared, Comparison, Tuned
from ._verdicts import (Checked, Claim, Counterexample, Finding, ProofStep, Rate, Sample, Verdict,
                        Verdicts)

__version__: str = _core.version
__all__ = [
    "bound", "certify", "check", "compare", "optimize", "prove", "rate", "report", "rows",
    "theta", "transport", "tune", "verify", "witness",
    "Scheme", "iteration", "trace", "Formula", "Name", "Point", "Traced",
    "exp", "floor", "harmonic", "log", "maximum", "minimum", "pi", "sqrt", "summation", "where",
    "Bounds", "Certificate", "Checked", "Claim", "Counterexample", "Delivery", "Finding", "Number",
    "Optimized", "Plotted", "ProofStep", "Rate", "Result", "Rows", "Sample", "Step", "Steps",
    "Compared", "Comparison", "Transport", "Tuned", "Verdict", "Verdicts", "Witness",
    "Error", "InputError", "InputTypeError", "InputWarning", "InternalError", "OutOfBudget",
    "Undecided",
]
