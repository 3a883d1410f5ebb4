"""--plot, with the real gnuplot and with stand-ins for it."""

import math
import os
import re
import shutil
import unittest
from xml.etree import ElementTree

from harness import Case, release_only

KM = ["bound", "km", "--alpha", "1/2"]
needs_gnuplot = unittest.skipUnless(shutil.which("gnuplot"), "needs gnuplot")


class Plot(Case):
    def words_drawn(self, *words):
        self.output(*words, "--plot", "plot.svg")
        return "".join(ElementTree.parse(self.folder / "plot.svg").getroot().itertext())

    def stand_in(self, body):
        """An environment in which gnuplot is this shell script."""
        self.write("gnuplot", f"#!/bin/sh\n{body}\n")
        (self.folder / "gnuplot").chmod(0o755)
        return {**os.environ, "PATH": f"{self.folder}:{os.environ['PATH']}"}

    def curves(self, *words):
        """The points that gnuplot is given."""
        self.output(*words, "--plot", "script.pdf", env=self.stand_in("cat"))
        script = (self.folder / "script.pdf").read_text()
        self.assertNotIn("script.pdf", script)
        return [{int(n): float(value) for n, value in re.findall(r"^(\d+) (\S+)$", block, re.M)}
                for block in script.split("\ne\n")[:-1]]

    @needs_gnuplot
    def test_each_ending_gives_its_format_and_the_table_stays(self):
        for name, start in [("a.svg", b"<?xml"), ("a.PNG", b"\x89PNG"), ("a.pdf", b"%PDF")]:
            self.assertEqual(self.output(*KM, "--plot", name), self.output(*KM))
            self.assertTrue((self.folder / name).read_bytes().startswith(start))

    def test_comparisons_appear_only_where_they_apply(self):
        papers = ["lower bound 1/(n+1)", "optimal Halpern"]
        for words, expected in [
                (KM, papers), (["optimize", "--problem", "ms", "-n", 3], papers),
                ([*KM, "--lipschitz", "9/10"], []), ([*KM, "--per", "distance"], []),
                ([*KM, "--free-start"], []), (["theta", "--beta", "1/2"], ["lower bound 2/(n+1)"]),
                (["theta", "--beta", "1/2", "--lipschitz", "1/2"], [])]:
            found = re.findall(r"lower bound ./\(n\+1\)|optimal Halpern", self.words_drawn(*words))
            self.assertEqual(sorted(set(found)), expected, words)

    def test_one_point_and_values_off_the_scale_still_draw(self):
        self.assertIn("R(n)", self.words_drawn(*KM, "-n", 0))
        tiny = ["theta", "--beta", "1", "--lipschitz", "1/10^60"]
        self.assertIn("left out", self.words_drawn(*tiny))
        self.assertIn("left out", self.words_drawn(*tiny, "--at", 9))

    def test_names_stay_text(self):
        for name in ["=a'b\"c`echo d`<e>&f%g_h@i\\n{j}^k\nl", "é&amp;"]:
            self.write(name, '{"version": 1, "rows": [["1"], ["1/2", "1/2"]]}')
            self.assertIn(name.replace("\n", " "), self.words_drawn("bound", "--file", name))
            self.output(*KM, "--plot", f"{name}.svg")
            self.assertIn(f"{name}.svg", self.files())

    @needs_gnuplot
    def test_gnuplot_draws_odd_runs_and_runs_no_name(self):
        name = b"a'b\"c`touch ran`\n@d\xff".decode(errors="surrogateescape")
        self.write(name, '{"version": 1, "rows": [["1"], ["1/2", "1/2"]]}')
        tiny = ["theta", "--beta", "1", "--lipschitz", "1/10^60"]
        for words in [["bound", "--file", name], [*KM, "-n", 0], tiny, [*tiny, "--at", 9],
                      [*KM, "-n", 100]]:
            self.output(*words, "--plot", "a.png", "-o", "table")
            self.assertTrue((self.folder / "a.png").read_bytes().startswith(b"\x89PNG"), words)
            (self.folder / "a.png").unlink()
        self.assertNotIn("ran", self.files())

    def test_the_svg_puts_each_value_where_its_axes_say(self):
        for horizon, scale in [(6, float), (100, math.log)]:
            steps = self.answer(*KM, "-n", horizon, "--plot", "a.svg")["steps"][-6:]
            root = ElementTree.parse(self.folder / "a.svg").getroot()
            curve = next(line for line in root.iterfind(".//{*}polyline")
                         if line.get("stroke") == "#0072b2")
            points = [point.split(",") for point in curve.get("points").split()][-6:]
            # A label's baseline is 5 below its tick.
            ticks = [(scale(float(text.text)), float(text.get("y")) - 5)
                     for text in root.iterfind("{*}text") if text.get("text-anchor") == "end"]
            (low, bottom), (high, top) = min(ticks), max(ticks)
            for step, (_, y) in zip(steps, points, strict=True):
                share = (scale(float(step["residual"]["upper"])) - low) / (high - low)
                self.assertAlmostEqual(float(y), bottom + share * (top - bottom), delta=0.2)

    def test_the_curves_are_those_of_bound(self):
        ours, optimal, lower = self.curves(*KM, "-n", 6)
        for curve, words in [(ours, KM), (optimal, ["bound", "halpern", "--beta", "optimal"])]:
            for step in self.answer(*words, "-n", 6)["steps"]:
                self.assertAlmostEqual(curve[step["n"]], float(step["residual"]["upper"]))
        self.assertEqual(lower[3], 0.25)

    @release_only
    def test_a_long_run_is_thinned_and_keeps_its_ends(self):
        ours = self.curves("bound", "halpern", "--beta", "n/(n+2)", "-n", 30000, "-o", "table")[0]
        self.assertLess(len(ours), 2000)
        self.assertEqual((min(ours), max(ours)), (1, 30000))

    def test_trouble_shows_before_the_run(self):
        self.refused([*KM, "--plot", "a.jpg"], "must end in .svg, .tex, .png or .pdf")
        self.refused([*KM, "--plot", "missing/a.svg"], "cannot write missing/a.svg")
        self.refused([*KM, "--plot", "a.svg", "-o", "a.svg"], "different places")
        without = {**os.environ, "PATH": str(self.folder)}
        self.refused([*KM, "--plot", "a.png"], "apt-get install gnuplot-nox", env=without)
        self.assertIn("R(n)", self.output(*KM, env=without))
        self.assertEqual(self.files(), [])
        self.output(*KM, "--plot", "a.svg", env=without)
        self.assertEqual(self.files(), ["a.svg"])

    def test_a_failing_gnuplot_leaves_the_earlier_picture(self):
        self.write("a.pdf", "earlier")
        failing = self.stand_in("grep -q '^plot' || exit 0; echo half; echo broken >&2; exit 1")
        self.refused([*KM, "--plot", "a.pdf", "-o", "table"], "gnuplot failed: broken", env=failing)
        self.assertEqual((self.folder / "a.pdf").read_text(), "earlier")
        self.assertEqual(self.files(), ["a.pdf", "gnuplot", "table"])
