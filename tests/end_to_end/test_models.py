"""The model reaches every command, and is named in every answer."""

from harness import CHECK, Case

RELAXED = ("km", "--alpha", "6/5", "--lipschitz", "1/2", "--per", "distance")


class Models(Case):
    def test_per_distance_in_every_command(self):
        result = self.answer("bound", *RELAXED, "-n", 3)
        self.assertEqual(result["steps"][3]["to_fixed_point"]["exact"], "64/125")
        for other in (result, self.answer("witness", *RELAXED, "-n", 3),
                      self.answer("theta", *RELAXED, "-n", 3),
                      self.answer("prove", *RELAXED, "--claim", "r(n) = 0.8^n", "--to", 3)):
            self.assertEqual((other["model"]["per"], other["model"]["lipschitz"]),
                             ("distance", "1/2"))
        self.assertEqual(set(self.answer("witness", *RELAXED, "-n", 3)["fixed_point"]), {"0"})
        self.output("certify", *RELAXED, "-n", 3, "-o", "a.cert")
        self.assertEqual(self.execute(CHECK, "a.cert").stdout, "VERIFIED R(3) = 96/125 for km, "
                         "alpha = 6/5, lipschitz 1/2, per distance\n")

    def test_every_format_names_the_model(self):
        for form in ("text", "csv", "markdown", "latex"):
            text = self.output("bound", "km", "--alpha", "1/2", "--free-start", "--lipschitz",
                               "0.9", "--format", form)
            self.assertRegex(" ".join(text.split()), r"9/10\$?-Lipschitz.*free start.*diameter")

    def test_a_proof_for_all_n_is_not_borrowed_from_the_papers_model(self):
        words = ("prove", "halpern", "--beta", "n/(n+2)", "--claim", "R(n) <= 4/(n+3)")
        self.assertEqual(self.answer(*words, "--lipschitz", "1.001", code=1)["status"], "fails")
        self.assertEqual(self.answer(*words, "--per", "distance", code=1)["status"], "fails")

    def test_what_is_not_supported_is_refused(self):
        for words, cause in [
            ("bound km --alpha 6/5", "--per distance"),
            ("theta km --alpha 6/5", "--per distance"),
            ("theta --beta 1/2 --free-start", "no --free-start"),
            ("theta --beta 1/2 --per diameter", "no --per diameter"),
            ("bound halpern --beta optimal --lipschitz 2", "at most 1"),
            ("bound halpern --beta optimal --free-start", "x(0) = y0"),
            ("bound km --alpha 1/2 --lipschitz 0", "above 0"),
            ("bound km --alpha 1/2 --lipschitz sqrt(2)", "not a rational"),
            ("bound km --alpha 1/2 --per distanse", "did you mean 'distance'"),
            ("bound --iteration x[0]=y0;x[n]=x[n-1] --free-start", "cannot be set"),
        ]:
            with self.subTest(words):
                self.refused(words.split(), cause)
