"""Small random models over the whole finite language, and their answers by brute force."""

from fractions import Fraction
from itertools import product

from holgura import Constraint, Model, Objective, Table, Variable
from holgura.language.evaluation.evaluate import objective_values, valuation
from holgura.language.grounding import ground

COLOURS = ("red", "green", "blue")


class ModelMaker:
    def __init__(self, rng, semiring):
        self.rng = rng
        self.semiring = semiring
        self.numbers = [f"x{at}" for at in range(rng.randint(2, 4))]
        self.truths = ["p"] * rng.randint(0, 1)
        self.colours = ["c", "d"][: rng.choice([0, 0, 0, 1, 2])]
        self.pool = self.numbers

    def model(self):
        rng = self.rng
        variables = [Variable(name, self.domain()) for name in self.numbers]
        variables += [Variable(name, "bool") for name in self.truths]
        variables += [
            Variable(name, domain)
            for name, domain in zip(
                self.colours, ("{red, green, blue}", "{blue, red}"), strict=False
            )
        ]
        cuts = (
            ["0", "2", "3.5", "12"] if self.semiring == "weighted" else ["0", "0.3", "0.4", "0.8"]
        )
        return Model(
            semiring=self.semiring,
            cut=rng.choice([None, None, *cuts]),
            variables=variables,
            constraints=[self.constraint() for _ in range(rng.randint(1, 4))],
            objectives=[
                Objective(rng.choice(["minimize", "maximize"]), self.number(2))
                for _ in range(rng.choice([0, 0, 1, 2]))
            ],
            interest=rng.choice([[], [], rng.sample(self.numbers, rng.randint(1, 2))]),
        )

    def domain(self):
        rng = self.rng
        if rng.random() < 0.5:
            low = rng.randint(-3, 1)
            return f"{low}..{low + rng.randint(0, 4)}"
        values = rng.sample(range(-4, 5), rng.randint(1, 4)) + rng.choice([[], [], [], [90]])
        return "{" + ", ".join(map(str, values)) + "}"

    def level(self):
        levels = [0, 1, 2.5] if self.semiring == "weighted" else [0, 0.4, 0.5, 0.8, 1]
        return self.rng.choice([*levels, "allowed", "forbidden"])

    def constraint(self):
        rng = self.rng
        # Few variables make constraints that are tabulated and merged; many make propagators.
        self.pool = rng.sample(self.numbers, rng.randint(1, len(self.numbers)))
        if rng.random() < 0.15:
            scope = [self.number(rng.choice([0, 0, 0, 1])) for _ in range(rng.randint(1, 3))]
            rows = [[*(rng.randint(-2, 2) for _ in scope), self.level()] for _ in range(8)]
            return Constraint(table=Table(scope, rows, self.level()))
        penalties = [0, 0.5, 1, 3] if self.semiring == "weighted" else [0.05, 0.1, 0.2, 0.5, 1]
        return Constraint(
            self.condition(rng.choice([1, 1, 2, 3])),
            penalty=rng.choice([None, None, *penalties]),
            measure=rng.choice(["distance"] * 3 + ["flat"]),
            propagation=rng.choice(["auto", "auto", "value", "bounds", "domain"]),
        )

    def listing(self, depth, length=None):
        count = length or self.rng.randint(1, 4)
        return "[" + ", ".join(self.number(self.rng.randint(0, depth)) for _ in range(count)) + "]"

    def number(self, depth):
        rng = self.rng
        if depth <= 0:
            return rng.choice(self.pool) if rng.random() < 0.75 else f"({rng.randint(-3, 3)})"
        a, b = self.number(depth - 1), self.number(rng.randint(0, depth - 1))
        makers = [
            lambda: f"({a} {rng.choice(['+', '-'])} {b})",
            lambda: f"({a} {rng.choice(['+', '-', '*', 'div', 'mod'])} {b})",
            lambda: f"({a} {rng.choice(['*', 'div', 'mod'])} {b})",
            lambda: f"(max(-3, min({a}, 3)) ^ min({b}, 3))",
            lambda: f"({rng.randint(-3, 3)} * {a} + {rng.randint(-2, 2)})",
            lambda: f"abs({a})",
            lambda: f"{rng.choice(['min', 'max'])}({a}, {b})",
            lambda: f"({self.condition(depth - 1)})",
            lambda: f"(if {self.condition(depth - 1)} then {a} else {b} endif)",
            lambda: f"{self.listing(depth - 1)}[{a}]",
            lambda: f"[[1, 2], [0, -1], [3, 3]][{a}, {b}]",
            lambda: f"sum(i in 1..2 where {a} > i)(i * {b})",
        ]
        return rng.choice(makers)()

    def condition(self, depth):
        rng = self.rng
        if depth > 1 and rng.random() < 0.6:
            p, q = self.condition(depth - 1), self.condition(depth - 1)
            connective = rng.choice(["and", "or", "or", "xor", "->", "<->"])
            chosen = f"(if {self.condition(0)} then {p} else {q} endif)"
            others = [f"not ({p})", chosen, f"[{p}, {q}][{self.number(0)}]"]
            return rng.choice([f"({p}) {connective} ({q})"] * 5 + others)
        chance = rng.random()
        if chance < 0.2 and depth:
            return self.global_constraint(depth - 1)
        if chance < 0.3 and self.truths:
            return "p"
        if chance < 0.4 and self.colours:
            other = rng.choice([*self.colours, *COLOURS, f"[red, c][{self.number(0)}]"])
            return f"{rng.choice(self.colours)} {rng.choice(['=', '!='])} {other}"
        a, b = self.number(rng.randint(0, depth)), self.number(rng.randint(0, depth))
        if chance > 0.85:
            apart = f"{a} + {rng.randint(0, 2)} <= {b} or {b} + {rng.randint(0, 2)} <= {a}"
            return rng.choice([f"{a} in {{-2, 0..1}}", f"-1 <= {a} < {b}", f"({apart})"])
        return f"{a} {rng.choice(['=', '=', '!=', '<', '<=', '>', '>='])} {b}"

    def global_constraint(self, depth):
        xs, ys, zs = (self.listing(depth, 3) for _ in range(3))
        return self.rng.choice(
            [
                f"alldifferent({self.listing(depth)})",
                f"alldifferent({xs})",
                f"cardinality({xs}, [0, 1], [1, 0], [2, 1])",
                f"cardinality({xs}, [0, 1], {self.listing(depth, 2)})",
                f"element({self.number(depth)}, {xs}, {self.number(depth)})",
                f"table({xs}, [[0, 1, 1], [1, 1, -1], [2, 0, 0], [0, 0, 0]])",
                f"lex_less({xs}, {self.listing(depth)})",
                f"lex_lesseq({xs}, {ys})",
                f"regular({xs}, [[1, 2], [1, 0]], 1, {{1}})",
                f"circuit({xs})",
                f"no_overlap({xs}, [1, 2, 1])",
                f"no_overlap({xs}, {ys})",
                f"cumulative({xs}, [2, 1, 2], [1, 2, 1], 2)",
                f"cumulative({xs}, {ys}, {zs}, {self.number(depth)})",
            ]
        )


# The last model that was drawn, with its answer, which its test is about to ask for.
_drawn = {}


def random_model(rng, semiring):
    """Most models drawn blindly have no solution, so most of those are drawn again."""
    while True:
        model = ModelMaker(rng, semiring).model()
        if rng.random() < 0.15:
            return model
        if (answer := _every_assignment(model))[1]:
            _drawn.clear()
            _drawn[id(model)] = model, answer
            return model


def rank(problem, worth, objectives):
    """Smaller is better."""
    signed = (-v if o.maximize else v for o, v in zip(problem.objectives, objectives, strict=True))
    return (problem.semiring.valuation_loss(Fraction(worth)), *signed)


def brute_force(model):
    """The problem, and the rank of each of its solutions by its codes."""
    return _drawn.pop(id(model))[1] if id(model) in _drawn else _every_assignment(model)


def _every_assignment(model):
    problem = ground(model)
    ranks = {}
    for codes in product(*(variable.domain for variable in problem.variables)):
        if (worth := valuation(problem, codes)) is not None:
            ranks[codes] = rank(problem, worth, objective_values(problem, codes))
    return problem, ranks


def projected(problem, ranks):
    """The best rank of each tuple of interest."""
    best = {}
    for codes, own in ranks.items():
        key = tuple(codes[at] for at in problem.interest) or codes
        best[key] = min(own, best.get(key, own))
    return best


def listed_ranks(problem, ranks, result):
    """Checks each listed solution against the evaluator, and returns them with their ranks."""
    listed = []
    for solution in result.solutions:
        codes = tuple(problem.assignment(solution.values | solution.others))
        assert rank(problem, solution.valuation, solution.objectives) == ranks.get(codes)
        listed.append((tuple(codes[at] for at in problem.interest) or codes, ranks[codes]))
    assert len(dict(listed)) == len(listed) == result.count
    return listed
