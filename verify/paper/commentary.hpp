#pragma once

#include <array>
#include <string_view>

#include "suite/commentary.hpp"

/// The fixed texts that go with the verdicts on the paper. They are plain text, which each format
/// escapes.
namespace fixbound::paper::commentary {

inline constexpr std::string_view title = "The paper's claims, checked";

inline constexpr std::string_view citation =
    "J. P. Contreras and R. Cominetti, \"Optimal error bounds for nonexpansive fixed-point "
    "iterations in normed spaces\", Mathematical Programming (2022).";

inline constexpr std::string_view edition =
    "The verdicts and the numbering concern the text of the preprint, arXiv 2108.10969. The "
    "journal's text may "
    "differ, and may already have the repairs below.";

inline constexpr std::string_view evidence_words =
    "\"Proved\" covers all n or all parameters, by computed steps and named lemmas, or by the Coq "
    "theorem that is named with the claim. \"Exact\" "
    "covers the instances in the scope, and \"enclosed\" does so by rigorous intervals. "
    "\"Numerical\" is a local search, which can only support a claim. docs/trust.md lists what "
    "each rests on.";

inline constexpr std::string_view notation =
    "Unless a claim says otherwise, the domain has diameter 1 and x0 = y0. Row n holds the weights "
    "pi(n,0), ..., pi(n,n) of x(n). d(m,n) bounds |x(m) - x(n)|, and R(n) the residual "
    "|x(n) - T x(n)|. H(n) is the harmonic number, and x* a fixed point. Rows are monotone if "
    "pi(n,n) > 0 and pi(n,i) <= pi(n-1,i) for i < n.";

inline constexpr std::string_view results_that_stand =
    "Theorems 2.1 and 4.1 (both for x0 = y0), 4.4, 4.6 and Propositions 3.1, 3.2 stand.";

inline constexpr std::string_view beyond_heading = "Not in the paper";

inline constexpr std::string_view about_beyond =
    "The paper does not make these claims. They bear on questions that it leaves open, and are "
    "checked in the same way. We have not searched the literature for them.";

inline constexpr std::string_view about_readings =
    "Where the text allows more than one reading, the verdicts use these.";

inline constexpr std::array readings{
    Reading{"Step numbers",
            "Step n makes x(n), as in Section 2.6. Section 1.1 and Appendix B make x(n+1) with it, "
            "but the Halpern bounds that Section 1.1 quotes count as Section 2.6 does."},
    Reading{"Start",
            "x0 = y0. The values of Sections 2.5 to 4 need it, as does taking x0 for row 0. So do "
            "Theorem 4.1 and the repairs of Proposition 4.2 and Remark 3: from a free start their "
            "steps have R(1) = 1, above the bound 4/5."},
    Reading{"Range of the steps",
            "th, tkm, kmh and ekm take alpha(n) + beta(n) <= 1, so that no weight is negative."},
    Reading{
        "First step",
        "At n = 1, ekm takes x(-1) to be x0. In th and tkm, T x(-1) is y0, so two weights add."},
    Reading{"Quadrangle inequality", "Its indices start at -1 (see prop-2.2-boundary)."},
    Reading{"Sequential problems",
            "(ms_n) restricts (s_n) when both follow the same earlier rows. The paper names no "
            "rule for ties between optimal rows."},
    Reading{"Product formula",
            "The product formula for Halpern's R(n) is about nondecreasing steps."},
    Reading{"Average slope",
            "The paper gives no range. We take n = 2 to 100, chosen because it gives the printed "
            "slope of Halpern's iteration."},
    Reading{"Units",
            "R(n) is per unit of diameter. The bounds of Lieder, Kim, Proposition 3.2 and Section "
            "4.2 are per unit of |x0 - x*|, which allows a diameter of 2."},
    Reading{"Propositions 4.2 and 4.3",
            "The condition of Proposition 4.2 is for n >= 1. Proposition 4.3 needs no y(0) or "
            "x(-1), as their weight is 0."},
    Reading{"Misprints",
            "In Section 2.4, the argument of D(m,n) is row n, not row m. In the proof of "
            "Proposition 4.5, w(1) is omega(1), and the sum from k = 0 starts at 1. In a lower "
            "bound, O means Omega."},
};

inline constexpr std::string_view about_out_of_reach =
    "These are cited, analytic or open, and get no verdict.";

inline constexpr std::array out_of_reach{
    "Weak and strong convergence of the iterates (Section 1, Remark 4), and metastability.",
    "That the constant 1/sqrt(pi) of the Krasnosel'skii-Mann bound is sharp (Section 1.1).",
    "The rate o(1/sqrt(n)) in Hilbert space (Remark 1).",
    "Whether Halpern's iteration is the best Mann scheme in Hilbert space, which is open.",
    "The extension of the worst-case map by hyperconvexity, and its fixed point (Appendix A, "
    "Remark 6).",
    "How the commercial solvers behave on the problems of Section 2.",
};

}  // namespace fixbound::paper::commentary
