"""Methods as papers write them: known values, equal spellings, and refusals."""

import itertools

from harness import CHECK, Case

DISTANCE = ("--per", "distance")
VISCOSITY = "x[n] = (2*f(x[n-1]) + n*T(x[n-1]))/(n+2)"
HALPERN = "x[n] = (2*y0 + n*T(x[n-1]))/(n+2)"
KM = "x[n] = (x[n-1] + T(x[n-1]))/2"

# From a separate exact solver.
KNOWN = [
    ("u[n] = (2*y0 + n*x[n-1])/(n+2); x[n] = (u[n] + T(u[n]))/2", (), "3/4 21/32 7539/12800"),
    (
        "z = (x[k] + T(x[k]))/2; y = (x[k] + T(z))/2; x[k+1] = (x[k] + T(y))/2",
        (),
        "9/16 51/128 10359/32768",
    ),
    ("y[n] = (x[n] + T(x[n]))/2; x[n+1] = (T(x[n]) + T(y[n]))/2", (), "3/4 37/64 15/32"),
    ("u = x[n-1] + (x[n-1] - x[n-2])/4; x[n] = (u + T(u))/2", DISTANCE, "3/2 81/64 72675/65536"),
    (VISCOSITY, ("--map", "f=1/2"), "1 7/8 31/40"),
    (VISCOSITY, ("--set", "c=1/2", "--map", "f=c", "--drift", "f=1-c", *DISTANCE), "2 7/4 31/20"),
    (
        "z = (2*y0 + n*T(x[n-1]))/(n+2); x[n] = (z + U(z))/2",
        ("--map", "U", *DISTANCE),
        "17/9 61/36 473/300",
    ),
    (HALPERN, ("--error", "1/(n+1)^2"), "31/36 163/216 4817/7200"),
    (HALPERN, ("--error", "1/(n+1)^2", *DISTANCE), "31/18 53/36 767/600"),
    ("x[k+1] = (2*x0 + (k+1)*T(x[k]))/(k+3)", ("--error", "1/(k+2)^2"), "31/36 163/216 4817/7200"),
    (
        "j = mod(n-1, 3) + 1; a[n] = if(j == 1, x[n-1], a[n-1]); x[n] "
        "= (2*a[n] + j*T(x[n-1]))/(j+2)",
        (),
        "7/9 23/36 163/300 6509/13500 23323/54000",
    ),
    (r"x_{k+1} = \frac{1}{k+2} x_0 + \frac{k+1}{k+2} T x_k", (), "3/4 11/18 25/48"),
]

HALPERN_SPELLINGS = [
    "V[t+1] = 2/(t+3)*V[0] + (t+1)/(t+3)*T(V[t])",
    "x[k+1] = (2*x0 + (k(3-2) + 1)*T(x[k]))/(k+3)",
    "u = y0; w = x[n-1]; x[n] = (2*u + n*T(w))/(n+2)",
    "J(v) = (v + T(v))/2; x[n] = 2/(n+2)*y0 + n/(n+2)*(2*J(x[n-1]) - x[n-1])",
    "x[k+1] = (1 - b(k+1))*x0 + b(k+1)*T(3*x[k] - 2*x[k]); b(k) = k/(k+2)",
    "x0 = 2; floor = n; mod[n] = n + x0; x[n] = (x0*y0 + floor*T(x[n-1]))/mod[n]",
    "x[1] = (2*y0 + T(x0))/3; x[k+2] = (2*y0 + (k+2)*T(x[k+1]))/(k+4)",
    r"$x^{k+1} = \lambda_k x^0 + (1-\lambda_k) T(x^k), \quad \text{where } \lambda_k := "
    r"\tfrac{2}{k+3}, \qquad k = 0, 1, 2, \dots$",
    "\\begin{aligned} x_n &= \\frac{2}{n+2} u \\\\ &\\quad + \\left(1 "
    "- \\frac2{n+2}\\right) \\cdot "
    "Tx_{n-1}, \\quad n \\geq 1, \\\\ u &= y_0. \\end{aligned}",
    r"J = \frac{I+T}{2}; \bar z^{(k+1)} = \frac{2 \bar z^{(0)} + (k+1)(2J - I)\bar z^{(k)}}{k+3}",
    "\u03b2_n = n/(n+2); x_n = (1-\u03b2_n) y_0 + \u03b2_n T x_{n-1}",
]

COPIES = "u[n] = u[n-1]; v[n] = v[n-1]; x[n] = (u[n] + T(v[n]))/2; "
REFUSED = [
    (VISCOSITY, (), "column 11", "declare it with --map f"),
    ("x[n] = T(2*T(x[n-1]) - x[n-1])", (), "step 1", "may leave the set C", "--per distance"),
    (HALPERN, ("--error", "1/2 - n/5"), "step 3", "the error is negative: -1/10"),
    (HALPERN, ("--error", "1/k"), "--error", "undefined name 'k'"),
    (HALPERN, ("--measure", "x[n]"), "sum to 1", "sum to 0"),
    (HALPERN, ("--measure", "x[n+2] - x[n]"), "more than one pass ahead"),
    ("u = T(x[n-1]); x[n] = u", ("--measure", "u - x[n]"), "changes from pass to pass"),
    ("x[k+1] = (x[k] + T(x[k+1]))/2", (), "step 1", "implicit"),
    ("u[k] = (u[k] + T(x[k]))/2; x[k+1] = u[k]", (), "step 1", "implicit"),
    ("x[n] = T(x[n-1]/2)", DISTANCE, "sum to 1/2"),
    ("x[2*k] = T(x[k])", (), "column 1", "if(mod(k, 2) = 0"),
    ("J(v) = J(T(v)); x[n] = J(x[n-1])", (), "calls itself"),
    ("J(v) = w; x[n] = J(y0); w = T(x[n-1])", (), "used before its line"),
    ("J(v) = (v + T(v))/2; x[n] = if(n > 1, J(T(x[n-1])), y0)", ("--error", "1"), "give it a name"),
    ("x[n] = if(n, y0, y0)", (), "needs a comparison"),
    ("x[k+2] = T(x[k])", (), "x[1] has no value"),
    (KM, ("--iterate", "z"), "--iterate names 'z'"),
    (KM, ("--first", 3, "--at", 2), "starts at n = 3"),
    (VISCOSITY, ("--map", "f=-1"), "at least 0"),
    (VISCOSITY, ("--map", "f", "--drift", "f=1"), "--per distance"),
    (VISCOSITY, ("--map", "f", "--drift", "g=1", *DISTANCE), "'g' is no map"),
    (KM, ("--drift", "T=1", *DISTANCE), "T has no drift"),
    (KM, ("--map", "T=1/2"), "--lipschitz"),
    (KM, ("--lipschitz", "1/N"), "horizon"),
    (r"x_{k+1} = x_k/2 + T x_k/2", (), "column 24", "two readings"),
    (r"x_{k+1} = 1/2 x_k + \frac12 T x_k", (), "column 15", "two readings"),
    (r"x^{k+1} = T x_k", (), "column 13", "two readings"),
    (r"x_{k+1} = T x_10", (), "two readings"),
    (r"a = 1\frac{1}{2}; x_{k+1} = x_k", (), "two readings"),
    (r"j = k + 1 \bmod 3; x_{k+1} = x_k", (), "two readings"),
    (r"x_{k+1} = T \mathbf{x}_k", (), "two fonts"),
    (r"x_{k+1} = T^2 x_k", (), "T(T(x))"),
    (r"x_{k+1} = (x^* + x_k)/2", (), "fixed point"),
    (r"x_{k+1} = T y_k, y_k = T x_{k+1}", (), "step 1", "implicit"),
    ("x[k+1] = T(y[k]); y[k] = T(x[k])", (), "'y[k]'", "its line must come first"),
    (r"x_{k+1} = T x_k, a_k = b_k = \frac12", (), "column 28", "a second '='"),
    (r"x_{k+1} = T x_k \in C", (), "column 17", "take out the set"),
    (r"x_{k+1} = \nabla x_k", (), "column 11", r"'\nabla'"),
    (r"x_{k+1} = T x_k, \quad k \ge 1", (), "give --first 1"),
    (r"x_{k+1} = x_k \\ a_k = \frac{1}{k+4} \qquad (2)", (), "column 45", "number of the equation"),
    (r"a = \frac14 && (3.1) \\ x_{k+1} = x_k", (), "number of the equation"),
    (r"a = \frac14, b = a \quad (2a) \\ x_{k+1} = x_k", (), "number of the equation"),
    (r"x_{k+1} = x_k, a_k = \frac{1}{k+4} \quad \forall k", (), "range of 'k' cannot be read"),
    (r"J = \frac{I+T}{2}, x_{k+1} = \frac12 (I+T) J x_k", ("--error", 1), "used twice"),
    (r"K(v) = J v, J(v) = T v, x_{k+1} = \frac12 (I+T) K x_k", ("--error", 1), "used twice"),
    (COPIES + "u[0] = v[0]; v[0] = T(x0)", (), "'v[0]' is used before it has its value"),
    (COPIES + "v[0] = (v[0] + T(x0))/2", (), "'v[0]' is used before it has its value"),
    (COPIES + "u[0] = v[0]; v[0] = x0", ("--free-start",), "'v[0]' is used before"),
    (COPIES + "u[0] = T(x[-1]); x[-1] = T(x0)", (), "'x[-1]' is used before"),
]


class Language(Case):
    def measures(self, *words):
        return [
            step["measure"]["exact"] for step in self.answer("bound", *words, "-n", 3)["steps"][1:]
        ]

    def verified(self, *words):
        self.output("certify", *words, "-o", "a.cert")
        return self.execute(CHECK, "a.cert").stdout

    def test_known_values_and_their_certificates(self):
        for text, flags, values in KNOWN:
            with self.subTest(text):
                words = ("--iteration", text, *flags, "-n", len(values.split()))
                self.assertEqual(self.residuals(*words), values.split())
                self.assertIn(f" = {values.split()[-1]} for x[0] = y0;", self.verified(*words))

    def test_known_measures(self):
        self.assertEqual(
            self.measures("km", "--alpha", "1/2", "--measure", "x[n] - x[n-1]"),
            ["1/2", "3/8", "5/16"],
        )
        mean = ("--iteration", KM + "; m[n] = (n*m[n-1] + x[n])/(n+1)")
        values = ["13/16", "103/144", "1341/2048"]
        self.assertEqual(self.measures(*mean, "--measure", "m[n] - T(m[n])"), values)
        self.assertEqual(self.residuals(*mean, "--iterate", "m", "-n", 3), values)

    def test_a_family_and_a_table_take_errors(self):
        self.output("rows", "halpern", "--beta", "n/(n+2)", "-n", 3, "-o", "rows.json")
        for method in (("halpern", "--beta", "n/(n+2)", "-n", 3), ("--file", "rows.json")):
            self.assertEqual(self.residuals(*method, "--error", "1/(n+1)^2")[2], "4817/7200")
            self.assertIn(
                "within(1/(n+1)^2,T(x[n-1]))", self.verified(*method, "--error", "1/(n+1)^2")
            )

    def test_every_spelling_of_halpern_takes_its_fast_path(self):
        """No table of 20,000 steps fits in 2 MB."""
        far = ("--at", "3,20000", "--max-memory", "2M")
        wanted = self.answer("bound", "halpern", "--beta", "n/(n+2)", *far)["steps"][0]
        for text in HALPERN_SPELLINGS:
            with self.subTest(text):
                result = self.answer("bound", "--iteration", text, *far)
                self.assertEqual(
                    (result["steps"][0], result["matches_family"]), (wanted, "halpern")
                )
                self.assertIn("R(3) = 163/300", self.verified("--iteration", text, "-n", 3))

    def test_a_paper_that_starts_at_one(self):
        words = ("--iteration", "x[k+1] = (x[k] + T(x[k]))/2", "--first", 1)
        result = self.answer("bound", *words, "--at", "1,3,2001", "--max-memory", "2M")
        self.assertEqual(
            [(step["n"], step["residual"]["exact"]) for step in result["steps"][:2]],
            [(1, "1"), (3, "5/8")],
        )
        self.assertEqual(self.answer("witness", *words, "-n", 3)["residual"], "5/8")
        self.assertIn(
            "R(3) = 5/8 for x[0] = y0; x[1] = y0; from n = 2,", self.verified(*words, "-n", 3)
        )
        self.assertEqual(
            self.answer("prove", *words, "--claim", "R(n) = 5/8", "--from", 3, "--to", 3)["status"],
            "holds",
        )

    def test_a_result_used_twice_has_one_error_only_if_it_is_named(self):
        def spread(text):
            return self.measures(
                "--iteration", text, "--error", "1/8", "--measure", "x[n] - x[n-1]", *DISTANCE
            )[0]

        self.assertEqual(spread("x[n] = x[n-1] + T(x[n-1]) - T(x[n-1])"), "1/4")
        self.assertEqual(spread("t = T(x[n-1]); x[n] = x[n-1] + t - t"), "0")
        self.assertEqual(spread("D(v) = v - v; x[n] = x[n-1] + D(T(x[n-1]))"), "0")

    def test_defaults_are_listed_and_can_be_replaced(self):
        text = "x[n] = (x[n-2] + T(x[n-2]))/2"
        self.assertIn(
            "taken as x[-1] = y0, T(x[-1]) = y0.",
            " ".join(self.output("bound", "--iteration", text).split()),
        )
        given = self.answer("bound", "--iteration", "x[-1] = x0; " + text, "--free-start", "-n", 2)
        self.assertNotIn("defaults", given)
        self.assertEqual(
            [step["residual"]["exact"] for step in given["steps"]], ["1", "3/4", "3/4"]
        )

    def test_a_start_may_repeat_a_default_that_was_taken(self):
        text = COPIES + "u[0] = v[0]; v[0] = x0"
        self.assertIn("VERIFIED R(1) = 3/4", self.verified("--iteration", text, "-n", 1))
        self.assertIn("R(1) <= 0.75", self.verified("--iteration", text, "-n", 1, "--upper"))

    def test_latex_that_only_resembles_a_refused_form(self):
        def steps(text, *flags):
            return self.answer("bound", "--iteration", text, "-n", 3, *flags)["steps"]

        halpern = r"x_{k+1} = a_k x_0 + (1 - a_k) T x_k, a_k = "
        wanted = steps(halpern + r"\frac{1}{k+2}")
        self.assertEqual(steps(halpern + r"\frac{1}{k+2} \quad \forall k \ge 0"), wanted)
        self.assertEqual(steps(halpern + r"\frac{1}{2k+4} \cdot (2)"), wanted)
        self.assertEqual(steps(halpern + r"\frac{1}{\frac12 (2k) + 2}"), wanted)
        self.assertEqual(
            steps(r"J = \frac{I+T}{2}, x_{k+1} = \frac12 (I+T) J x_k"),
            steps("J(v) = (v + T(v))/2; x[n] = J(J(x[n-1]))"),
        )

    def test_a_measure_may_need_the_next_pass_and_may_begin_late(self):
        inner = ("--iteration", "u[k] = (x[k] + T(x[k]))/2; x[k+1] = u[k]")
        self.assertEqual(
            self.measures(*inner, "--measure", "u[n] - T(u[n])"), ["5/8", "69/128", "245/512"]
        )
        self.assertIn(
            "= 69/128 at n = 2", self.verified(*inner, "--measure", "u[n] - T(u[n])", "-n", 2)
        )
        steps = self.answer("bound", *inner, "--measure", "(x[n] - x0)/n", "-n", 2)["steps"]
        self.assertEqual(
            [step.get("measure", {}).get("exact") for step in steps], [None, "1/2", "3/8"]
        )

    def test_latex_may_give_an_inner_point_after_its_use(self):
        lines = [r"p_{n+1} = T q_n", r"q_n = \frac13 T p_n + \frac23 T s_n",
                 r"s_n = \frac34 p_n + \frac14 T p_n"]
        plain = "s = 3/4*p[n] + T(p[n])/4; q = T(p[n])/3 + 2/3*T(s); p[n+1] = T(q)"
        model = ("--lipschitz", "9/10", "-n", 3)
        wanted = self.answer("bound", "--iteration", plain, *model)["steps"]
        for order in itertools.permutations(lines):
            got = self.answer("bound", "--iteration", ", ".join(order), *model)
            self.assertEqual(got["steps"], wanted)

    def test_advice_on_ranges_needs_a_parameter(self):
        rate = ("rate", "--iteration", "x[n] = T(x[n-1]) + a*(T(x[n-1]) - T(x[n-2]))", *DISTANCE)
        self.assertNotIn("ranges", self.output(*rate, "--set", "a=1/2", code=3))
        self.assertIn("splitting", self.output(*rate, "--for", "1/2 <= a <= 1", code=3))

    def test_irrational_weights_at_an_inner_point(self):
        inner = "a = 1/sqrt(n+1); u = if(n > 2, a*y0 + (1-a)*x[n-1], x[n-1]); x[n] = T(u)"
        rows = "a = if(n > 1, 1/sqrt(n+2), 0); x[n] = a*y0 + (1-a)*T(x[n-1])"
        ours = self.answer("bound", "--iteration", inner, "--measure", "x[n+1] - x[n]", "--at", 6)
        theirs = self.answer(
            "bound", "--iteration", rows, "--measure", "T(x[n]) - T(x[n-1])", "--at", 6
        )
        self.assertEqual(
            ours["steps"][0]["measure"]["upper"][:11], theirs["steps"][0]["measure"]["upper"][:11]
        )

    def test_theta_with_inner_points_is_a_polynomial(self):
        """x(n) = (T(1+T)/2)^n x(0), so (1 - T) x(2) = T^2 (1 + T - T^2 - T^3)/4 x(0)."""
        words = ("theta", "--iteration", "x[n] = T((x[n-1] + T(x[n-1]))/2)", "--at", 2)
        step = self.answer(*words, "--measure", "x[n] - x0")["steps"][0]
        self.assertEqual((step["theta"]["exact"], step["measure"]["exact"]), ("1", "2"))
        self.refused((*words, "--error", "1"), "Theta has no --error")

    def test_claims_name_steps_points_and_functions(self):
        own = (
            "--iteration",
            "c = 2; R(v) = 2*T(v) - v; a[n] = 1/(2*c); x[n] = (1-a[n])*x[n-1] + a[n]*R(x[n-1])",
        )
        for method, claim, code in [
            (own, "norm(R(x[n]) - x[n]) = c*R(n)", 0),
            (own, "sum(i, 1, n, norm(x[i] - x[i-1])/a[i]) = 2*sum(i, 0, n-1, R(i))", 0),
            (own, "sum(i, 0, n, norm(x[n] - x[i]) - d(i, n)) + norm(x[2] - x0) = 3/4", 0),
            (own, "norm(x[n+1] - x[n]) < R(n)/c", 1),
            (
                ("km", "--alpha", "1/(n+1)"),
                "R(n) <= 1/sqrt(pi*sum(i, 1, n, alpha(i)*(1 - alpha[i])))",
                0,
            ),
            (("km", "--alpha", "1/(n+1)"), "d(n-1, n) = alpha(n)*R(n-1)", 0),
        ]:
            with self.subTest(claim):
                self.answer("prove", *method, "--claim", claim, "--to", 5, code=code)
        for claim, cause in [
            ("x[n] <= 1", "inside norm"),
            ("norm(x[n]) <= 1", "sum to 0"),
            ("b <= 1", "changes from pass to pass"),
        ]:
            self.refused(
                ("prove", "--iteration", "b = n; " + KM, "--claim", claim, "--to", 2), cause
            )

    def test_a_claims_file_has_the_same_keys(self):
        self.write(
            "c.toml",
            f"""
[[claim]]
id = "viscosity"
iteration = "{VISCOSITY}"
map = {{ f = "1/2" }}
drift = {{ f = "1/2" }}
per = "distance"
claim = "R(n) = 31/20"
from = 3
to = 3
[[claim]]
id = "inexact"
iteration = 'z_{{k+1}} = \\frac{{2 z_1 + k T z_k}}{{k+2}}'
iterate = "z"
first = 1
error = "1/(k+1)^2"
claim = "R(n) = 163/216"
from = 3
to = 3
""",
        )
        self.assertIn("2 hold", self.output("verify", "c.toml"))

    def test_refusals_name_the_place_and_the_cause(self):
        for text, flags, *causes in REFUSED:
            with self.subTest(text=text, flags=flags):
                self.refused(("bound", "--iteration", text, *flags), *causes)
