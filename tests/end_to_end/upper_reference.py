"""The bounds of the kind upper, from docs/upper.md alone. It shares nothing with either program."""

from fractions import Fraction
from functools import cache
from math import ceil, floor

from general_writer import STAR, X0, Y0, Vector, name, unit


class Reference:
    """Call the maps as the method does. `choose(nodes)` gives the listed moves of each plan."""

    def __init__(self, free, per, maps, units, choose):
        self.per, self.maps, self.units, self.choose = per, maps, units, choose
        self.y0 = unit(Y0)
        self.x0 = unit(X0) if free else self.y0
        self.nodes = [X0] * free + [STAR] * (per == "distance") + [Y0]
        self.map_of, self.points, self.errors, self.plans = {}, {}, {}, {}
        self.from_points = cache(self.from_points)

    def new_node(self, key):
        self.nodes.append(self.nodes[-1] + 1)
        self.map_of[self.nodes[-1]] = key
        return self.nodes[-1]

    def apply(self, key, point):
        for node in self.points:
            if (self.map_of[node], self.points[node]) == (key, point):
                return unit(node)
        node = self.new_node(key)
        self.points[node] = point
        return unit(node)

    def within(self, error, image):
        (exact,) = image
        node = self.new_node(self.map_of[exact])
        self.errors[node] = (error, exact)
        return unit(node)

    def cap(self, cost):
        return min(cost, self.units) if self.per == "diameter" else cost

    def cost(self, *pair):
        i, j = sorted(pair)
        if i == j:
            return 0
        for node, other in ((j, i), (i, j)):
            if node in self.errors:
                error, exact = self.errors[node]
                return self.cap(ceil(self.units * error) + self.cost(other, exact))
        if i in self.points and self.map_of[i] == self.map_of[j]:
            return self.from_points(j, i)
        return self.units if self.per == "diameter" else self.height(i) + self.height(j)

    def height(self, node):
        return {STAR: 0, X0: self.units, Y0: self.units}[node] if node <= Y0 else (
            self.from_points(node, STAR))

    def from_points(self, image, earlier):
        lipschitz, drift = self.maps[self.map_of[image]]
        moves = self.plans[image, earlier] = self.choose(self.nodes[:self.nodes.index(image)])
        apart = self.bound(self.points[image], self.points.get(earlier, unit(STAR)), moves)
        return self.cap(ceil(lipschitz * apart + self.units * drift * (earlier == STAR)))

    def rounded(self, p):
        """[p] and its slack."""
        scaled = {node: self.units * weight for node, weight in p.items() if node != Y0}
        masses = {node: floor(mass) for node, mass in scaled.items()}
        masses[Y0] = self.units * sum(p.values()) - sum(masses.values())
        lost = sum(self.cost(node, Y0) for node in scaled if scaled[node] != masses[node])
        return Vector(masses), ceil(Fraction(lost, self.units))

    def bound(self, p, q, moves):
        (p, slack_of_p), (q, slack_of_q) = self.rounded(p), self.rounded(q)
        v = dict.fromkeys(self.nodes, 0) | (p - q)
        paid = 0

        def move(source, sink, mass=None):
            nonlocal paid
            mass = max(0, min(v[source], -v[sink])) if mass is None else mass
            v[source] -= mass
            v[sink] += mass
            paid += mass * self.cost(source, sink) if mass else 0

        for listed in moves:
            move(*listed)
        groups = [[node for node in self.nodes if self.map_of.get(node) == key]
                  for key in self.maps]
        for group in groups + [self.nodes]:
            stack = []
            for node in group:
                while stack and v[node] * v[stack[-1]] < 0:
                    move(*sorted((node, stack[-1]), key=v.get, reverse=True))
                    if not v[stack[-1]]:
                        stack.pop()
                if v[node]:
                    stack.append(node)
        return ceil(Fraction(paid, self.units)) + slack_of_p + slack_of_q

    def norm(self, v):
        """The bound on the only norm of a file, and all that follows its claim."""
        moves = self.choose(self.nodes)
        value = Fraction(self.bound(v, Vector(), moves), self.units)
        plans = [(f"d {name(earlier)} {image}", self.plans[image, earlier])
                 for image, earlier in sorted(self.plans)] + [("norm 1", moves)]
        lines = [" ".join([head, *map(word, listed)]) for head, listed in plans if listed]
        return value, [f"unit {self.units}", *lines, "end\n"]


def word(move):
    source, sink, mass = move
    return f"{name(source)}>{name(sink)}" + ("" if mass is None else f":{mass}")
