"""Transport problems in each of their forms, against brute force and their own potentials."""

import itertools
import json
import os
import pty
import random
import signal
import subprocess
from fractions import Fraction

from harness import FIXBOUND, Case, exact, release_only

# Supplies 5 and 2, demands 1, 2 and 4. The second supply saves most on the third demand.
COST = "17"
FORMS = {
    "JSON": '{"supplies": [5, 2], "demands": [1, 2, 4], "costs": [[1, 2, 5], [Infinity, 3, 1]]}',
    "JSON, null": '{"supplies": [5, 2], "demands": [1, 2, 4], "costs": [[1, 2, 5], [null, 3, 1]]}',
    "tableau": ",A,B,C,Supply\nP,1,2,5,5\nQ,inf,3,1,2\nDemand,1,2,4,\n",
    "total": "Plant 2024\nfrom/to;A;B;C;Capacity (t)\nP;1;2,0;5;5\nQ;M;3;1;2\nRequired;1;2;4;7\n",
    "bare": "1 2 5 5\n9 3 1 2\n1 2 4\n",
    "spaces": "   A B C supply\nP  1 2 5 5\nQ  Inf 3 1 2\ndemand 1 2 4\n",
    "other words": "x,A,B,C,Angebot\nP,1,2,5,5\nQ,9,3,1,2\nBedarf,1,2,4\n",
    "masses first": ",Supply,A,B,C\nDemand,,1,2,4\nP,5,1,2,5\nQ,2,9,3,1\n",
    "labels last": "Supply,A,B,C,\n5,1,2,5,P\n2,9,3,1,Q\n,1,2,4,Demand\n",
    "notes": ",A,B,C,Supply,Note\nP,1,2,5,5,old\nQ,9,3,1,2,\nDemand,1,2,4,,guessed\n",
    "transposed": ",P,Q,Demand\nA,1,inf,1\nB,2,3,2\nC,5,1,4\nSupply,5,2\n",
    "pandas": ",0,1,2,3\n0,1,2,5,5.0\n1,9,3,1,2.0\n2,1,2,4,\n",
    "numbered": ",1,2,3,Supply\n1,1,2,5,5\n2,9,3,1,2\nDemand,1,2,4,0\n",
    "Markdown": "| | A | B | C | Supply |\n|-|-|-|-|-|\n| P | 1 | 2 | 5 | 5 |\n"
                "| Q | \u221e | 3 | 1 | 2 |\n| **Demand** | 1 | 2 | 4 | |\n",
    "LaTeX": "\\begin{tabular}{c|ccc|c} & A & B & C & Supply \\\\ \\hline P & 1 & 2 & 5 & 5 \\\\"
             "Q & $\\infty$ & 3 & 1 & 2 \\\\ \\hline Demand & 1 & 2 & 4 & \\end{tabular}",
    "NumPy": "[[ 1.  2.  5.  5.]\n [inf  3.  1.  2.]\n [ 1.  2.  4. nan]]",
    "sizes, masses, costs": "2 3\n5 2\n1 2 4\n1 2 5\n9 3 1\n",
    "sizes, costs, masses": "2 3\n1 2 5\n9 3 1\n5 2\n1 2 4\n",
    "sizes, tableau": "2 3\n1 2 5 5\n9 3 1 2\n1 2 4\n",
    "DIMACS": "c made up\np min 6 6\nn 1 5\nn 2 2\nn 4 -1\nn 5 -2\nn 6 -4\nc arcs\na 2 6 0 2 1\n"
              "a 1 4 0 1 1\na 1 5 0 99 7\na 1 5 0 -1 2\na 1 6 0 4 5\na 2 5 0 2 3\n",
}
DIMACS = FORMS["DIMACS"]
TABLEAU = FORMS["tableau"]

REFUSED = [
    (FORMS["JSON"].replace("Infinity", '"n/a"'), "costs[1][0]: 'n/a' is a missing value"),
    (FORMS["JSON"].replace("Infinity", "NaN"), "costs[1][0]: 'NaN' is a missing value"),
    (FORMS["JSON"].replace("Infinity", "-Infinity"), "not finite"),
    (FORMS["JSON"].replace("Infinity", '"2024-01-02"'), "date"),
    (FORMS["JSON"].replace("[5, 2]", "[5, null]"), "supplies[1]", "missing value"),
    (TABLEAU.replace("inf", ""), "line 3, cell 2: the cell is empty", "write inf"),
    (TABLEAU.replace("inf", "-"), "line 3, cell 2: '-'", "or 0 if it is free"),
    (TABLEAU.replace("5,5", "5,-5"), "line 2, cell 5: a supply is negative"),
    (TABLEAU.replace("P,1,2,5,5", "P,1,2,5"), "line 2, cell 5", "a supply"),
    (TABLEAU.replace("P,1", "P,l"), "line 2, cell 2"),
    (TABLEAU.replace("2,4,", "2,4,8"), "line 4: the corner '8'"),
    (TABLEAU + "Total,1,2,4,7\n", "line 5", "second line of masses"),
    ("1,2,5\n9,3,1\n4,4,4\n", "line 3", "a tableau has"),
    ("0,1,2\n1,2,5\n9,3,1\n4,2,\n", "may number the columns"),
    ("2 2\n1 2\n2 1\n3 4\n4 3\n", "which are the supplies"),
    ("2 3\n5 2\n1 2 4\n1 2 5\n", "there are 3 lines"),
    (DIMACS.replace("1 6 0 4", "1 6 0 3"), "line 13: the capacity 3 of the arc 1 -> 6 could bind"),
    (DIMACS.replace("1 6 0 4", "1 6 1 4"), "line 13", "lower bound"),
    (DIMACS.replace("a 2 5", "a 4 5"), "line 14", "not bipartite", "node 4"),
    (DIMACS.replace("a 2 6", "a 2 3").replace("a 2 5", "a 3 5"), "not bipartite", "node 3"),
    (DIMACS.replace("a 2 5 0 2 3\n", ""), "announces 6 arcs, and there are 5"),
    (DIMACS.replace("a 2 5", "a 2 7"), "the node '7'"),
    (DIMACS.replace("n 2 2", "n 1 2"), "listed twice"),
    (DIMACS.replace("min", "max"), "'max' is no transport problem"),
    (TABLEAU.replace("P,1,2,5", "P,1,2,inf"), "no plan is feasible: supply 'P' must send 5",
     "demands 'A', 'B', with 3"),
]


def least_cost(supplies, demands, costs):
    """Over all ways to match the units of the smaller side; None if each has a forbidden route."""
    sources, sinks = ([i for i, mass in enumerate(side) for _ in range(mass)]
                      for side in (supplies, demands))
    if len(sources) >= len(sinks):
        plans = (zip(some, sinks) for some in set(itertools.permutations(sources, len(sinks))))
    else:
        plans = (zip(sources, some) for some in set(itertools.permutations(sinks, len(sources))))
    prices = ([costs[i][j] for i, j in plan] for plan in plans)
    return min((sum(paid) for paid in prices if None not in paid), default=None)


def as_json(supplies, demands, costs, **more):
    return json.dumps({"supplies": supplies, "demands": demands, "costs": costs, **more},
                      default=str)


def grid_problem(side):
    generator = random.Random(side)
    points = list(itertools.product(range(side), repeat=2))
    supplies = [generator.randint(1, 1000) for _ in points]
    return as_json(supplies, generator.sample(supplies, len(points)),
                   [[(a - c)**2 + (b - d)**2 for c, d in points] for a, b in points])


class Transport(Case):
    def test_every_form(self):
        for name, text in FORMS.items():
            with self.subTest(name):
                answer = self.answer("transport", self.write("p", text))
                self.assertEqual(answer["cost"]["exact"], COST)
                self.assertIn({"from": 1, "to": 2, "mass": "2"}, answer["plan"])

    def test_an_assignment(self):
        text = "p asn 4 3\nn 1\nn 2\na 1 3 1\na 1 4 5\na 2 3 2\n"
        self.assertEqual(self.answer("transport", "-", input=text)["cost"]["exact"], "7")

    def test_names(self):
        for text, names in ((TABLEAU, ["P", "Q", "A", "B", "C"]), (DIMACS, list("12456")),
                            (FORMS["transposed"], ["P", "Q", "A", "B", "C"])):
            answer = self.answer("transport", "-", input=text)
            self.assertEqual(answer["supply_names"] + answer["demand_names"], names)
            self.assertRegex(self.output("transport", "-", input=text),
                             rf"\b{names[1]} +{names[4]} +2\n")

    def test_refusals_name_the_cause(self):
        for text, *causes in REFUSED:
            with self.subTest(text):
                self.refused(["transport", self.write("p", text)], *causes)

    def test_keys(self):
        problem = ([1], [1], [[3]])
        for key, value in (("capacities", [[0]]), ("maximize", True), ("minimize", False),
                           ("sense", "Max"), ("upper_bounds", [[1]]), ("forbidden", [[0, 0]]),
                           ("fixed_costs", [[1]]), ("normalize", True)):
            self.write("p", as_json(*problem, **{key: value}))
            self.refused(["transport", "p"], f"the key '{key}' would change the answer")
        for key, value in (("name", "a"), ("maximize", False), ("sense", "min"), ("objective", 3)):
            self.write("p", as_json(*problem, **{key: value}))
            self.assertIn(f"the key '{key}' is ignored",
                          self.execute(FIXBOUND, "transport", "p").stderr)

    def test_unequal_sums(self):
        self.write("p", as_json([0.333] * 3, [1, 3], [[0, 4], [2, 2], [4, 0]]))
        self.refused(["transport", "p"], "999/1000", "demands to 4", "gap of 3001/1000",
                     "--normalize", "--unbalanced")
        answer = self.answer("transport", "p", "--normalize")
        self.assertEqual((answer["cost"]["exact"], answer["normalized"]),
                         ("1", {"supplies": "999/1000", "demands": "4"}))
        self.assertIn("divided by 999/1000", self.output("transport", "p", "--normalize"))
        self.assertIn("3001/1000 of the demands stays unmet",
                      self.output("transport", "p", "--unbalanced"))
        self.refused(["transport", "p", "--normalize", "--unbalanced"], "does not go with")
        self.refused(["transport", "-", "--normalize"], "sum to 0", input=as_json([0], [1], [[1]]))

    def require_proof(self, supplies, demands, costs, answer):
        sent = [Fraction(mass) for mass in answer.get("unused_supplies", [0] * len(supplies))]
        received = [Fraction(mass) for mass in answer.get("unmet_demands", [0] * len(demands))]
        paid = 0
        for shipment in answer["plan"]:
            i, j, mass = shipment["from"], shipment["to"], Fraction(shipment["mass"])
            sent[i] += mass
            received[j] += mass
            paid += mass * costs[i][j]
        u, v = ([Fraction(p) for p in answer[side + "_potentials"]]
                for side in ("supply", "demand"))
        value = sum(mass * potential for mass, potential in zip(supplies + demands, u + v))
        self.assertEqual((sent, received), (supplies, demands))
        self.assertEqual([paid, value], [exact(answer["cost"])] * 2)
        for i, j in itertools.product(range(len(u)), range(len(v))):
            self.assertTrue(costs[i][j] is None or u[i] + v[j] <= costs[i][j])
        if sum(supplies) != sum(demands):
            self.assertLessEqual(max(u if sum(supplies) > sum(demands) else v), 0)

    def test_random_problems_against_brute_force(self):
        generator = random.Random(5)
        # The costs fit in 32 bits, in 128, or only in fractions.
        units = [lambda: 1, lambda: Fraction(1, generator.randint(1, 6)), lambda: 2**62 - 1,
                 lambda: Fraction(10**40, 7), lambda: Fraction(1, generator.getrandbits(900) + 1)]
        outcomes = set()
        for trial in range(200):
            supplies, demands = ([generator.randint(0, 2) for _ in range(generator.randint(1, 3))]
                                 for _ in range(2))
            costs = [[None if generator.random() < 0.3
                      else generator.randint(-3, 6) * units[trial % 5]() for _ in demands]
                     for _ in supplies]
            self.write("p", as_json(supplies, demands, costs))
            least = least_cost(supplies, demands, costs)
            surplus = sum(supplies) - sum(demands)
            outcomes.add((least is None, surplus > 0, surplus < 0))
            with self.subTest(trial):
                if least is None:
                    self.refused(["transport", "p", "--unbalanced"], "no plan is feasible")
                    continue
                answer = self.answer("transport", "p", "--unbalanced")
                self.assertEqual(exact(answer["cost"]), least)
                self.require_proof(supplies, demands, costs, answer)
        self.assertEqual(len(outcomes), 6)

    def test_the_memory_budget(self):
        self.write("p", grid_problem(12))
        for size in ("10K", "400K"):
            done = self.execute(FIXBOUND, "transport", "p", "--max-memory", size, code=3)
            self.assertIn("memory budget", done.stderr)
        problem = json.loads((self.folder / "p").read_text())
        self.require_proof(*problem.values(), self.answer("transport", "p", "--max-memory", "2M"))

    @release_only
    def test_a_long_run_shows_progress_and_stops(self):
        generator = random.Random(2)
        masses = [generator.randint(1, 10**6) for _ in range(200)]
        # Costs that no machine word tells apart leave every pivot to the fractions.
        self.write("p", as_json(masses, masses[::-1],
                                [[1 + Fraction(1, generator.getrandbits(200) + 1) for _ in masses]
                                 for _ in masses]))
        terminal, stderr = pty.openpty()
        self.addCleanup(os.close, terminal)
        with subprocess.Popen([FIXBOUND, "transport", "p"], cwd=self.folder, stderr=stderr,
                              stdout=subprocess.PIPE) as run:
            os.close(stderr)
            shown = b""
            while b"pivot" not in shown:
                shown += os.read(terminal, 1000)
            run.send_signal(signal.SIGINT)
            self.assertEqual((run.communicate()[0], run.returncode), (b"", 130))
