"""Generators of everyday problems. Each gives a Holgura model and the usual model for a peer."""

import math
import random
from collections.abc import Callable, Iterable
from itertools import pairwise, product

from holgura import Constraint, Data, Model, Objective, Variable
from peer_model import PeerModel, Terms

Pair = tuple[Model, PeerModel]


def table(rng: random.Random, rows: int, columns: int, low: int, high: int) -> list[list[int]]:
    return [[rng.randint(low, high) for _ in range(columns)] for _ in range(rows)]


def model_of(
    data: dict[str, object], variables: list[Variable], rules: list[str], aim: str
) -> Model:
    """A rule is a formula, followed by ` for ` and its indices if it is a family."""
    parts = (rule.partition(" for ") for rule in rules)
    sense, _, formula = aim.partition(" ")
    return Model(
        data=[Data(name, value) for name, value in data.items()],  # type: ignore[arg-type]
        variables=variables,
        constraints=[Constraint(formula, repeat=repeat) for formula, _, repeat in parts],
        objectives=[Objective("maximize" if sense == "max" else "minimize", formula)] * bool(aim),
    )


def assignment(rng: random.Random, n: int, matrix: bool = False) -> Pair:
    cost, peer = table(rng, n, n, 1, 1000), PeerModel()
    x = peer.grid(cost)
    peer.one_each([*x, *zip(*x, strict=True)])
    data: dict[str, object] = {"n": n, "cost": cost}
    if matrix:
        rules = ["sum(x[i, ..]) = 1 for i in 1..n", "sum(x[.., j]) = 1 for j in 1..n"]
        aim = "min sum(i, j in 1..n)(cost[i, j] * x[i, j])"
        return model_of(data, [Variable("x", "0..1", index=["1..n"] * 2)], rules, aim), peer
    jobs = [Variable("job", "1..n", index=["1..n"])]
    return model_of(data, jobs, ["alldifferent(job)"], "min sum(i in 1..n)(cost[i, job[i]])"), peer


def knapsack(rng: random.Random, n: int) -> Pair:
    """Values follow weights loosely, which makes greed a poor guide."""
    [weights], peer = table(rng, 1, n, 20, 500), PeerModel()
    values = [max(1, each + rng.randint(-60, 80)) for each in weights]
    [x] = peer.grid([[-each for each in values]])
    peer.row(dict(zip(x, weights, strict=True)), high=(room := sum(weights) // 3))
    data = {"n": n, "w": weights, "v": values, "room": room}
    rules = ["sum(i in 1..n where take[i])(w[i]) <= room"]
    taken = [Variable("take", "bool", index=["1..n"])]
    return model_of(data, taken, rules, "max sum(i in 1..n where take[i])(v[i])"), peer


def transport(rng: random.Random, plants: int, shops: int, whole: bool) -> Pair:
    cost, [demand], peer = (
        table(rng, plants, shops, 2, 40),
        table(rng, 1, shops, 80, 400),
        PeerModel(),
    )
    supply = [sum(demand) // plants + rng.randint(1, 120) for _ in range(plants)]
    x = peer.grid(cost, 1000 if whole else math.inf, whole)
    for line, most in zip(x, supply, strict=True):
        peer.row(dict.fromkeys(line, 1), high=most)
    for column, least in zip(zip(*x, strict=True), demand, strict=True):
        peer.row(dict.fromkeys(column, 1), low=least)
    data = {"P": plants, "S": shops, "cost": cost, "supply": supply, "demand": demand}
    ship = Variable("ship", "0..1000" if whole else "[0, inf)", index=["1..P", "1..S"])
    rules = [
        "sum(ship[i, ..]) <= supply[i] for i in 1..P",
        "sum(ship[.., j]) >= demand[j] for j in 1..S",
    ]
    return model_of(
        data, [ship], rules, "min sum(i in 1..P, j in 1..S)(cost[i, j] * ship[i, j])"
    ), peer


def bin_packing(rng: random.Random, n: int) -> Pair:
    [sizes], peer = table(rng, 1, n, 12, 60), PeerModel()
    bins = sum(sizes) // 150 + 4
    x, [used] = peer.grid([[0] * bins] * n), peer.grid([[1] * bins])
    peer.one_each(x)
    for k in range(bins):
        peer.row({x[i][k]: sizes[i] for i in range(n)} | {used[k]: -150}, high=0)
    for earlier, later in pairwise(used):
        peer.row({later: 1, earlier: -1}, high=0)
    rules = ["sum(i in 1..n where bin[i] = k)(w[i]) <= 150 for k in 1..B"]
    place = [Variable("bin", "1..B", index=["1..n"])]
    return model_of({"n": n, "B": bins, "w": sizes}, place, rules, "min max(bin)"), peer


def sized_tasks(rng: random.Random, tasks: int, people: int) -> Pair:
    cost, size = table(rng, tasks, people, 10, 50), table(rng, tasks, people, 5, 25)
    room = [int(0.8 * sum(column) / people) for column in zip(*size, strict=True)]
    x = (peer := PeerModel()).grid(cost)
    peer.one_each(x)
    for k in range(people):
        peer.row({x[t][k]: size[t][k] for t in range(tasks)}, high=room[k])
    data = {"T": tasks, "W": people, "cost": cost, "size": size, "room": room}
    rules = ["sum(t in 1..T where by[t] = k)(size[t, k]) <= room[k] for k in 1..W"]
    by = [Variable("by", "1..W", index=["1..T"])]
    return model_of(data, by, rules, "min sum(t in 1..T)(cost[t, by[t]])"), peer


def cutting_stock(rng: random.Random, kinds: int) -> Pair:
    widths, [orders] = rng.sample(range(22, 50), kinds), table(rng, 1, kinds, 60, 130)
    counts = product(*(range(100 // each + 1) for each in widths))
    used = ((each, sum(map(int.__mul__, each, widths))) for each in counts)
    patterns = [list(each) for each, width in used if 100 - min(widths) < width <= 100]
    [rolls] = (peer := PeerModel()).grid([[1] * len(patterns)], 400)
    for at, order in enumerate(orders):
        peer.row({x: own[at] for x, own in zip(rolls, patterns, strict=True) if own[at]}, low=order)
    data = {"n": len(patterns), "K": kinds, "pieces": patterns, "order": orders}
    rules = ["sum(p in 1..n)(pieces[p, i] * rolls[p]) >= order[i] for i in 1..K"]
    return model_of(
        data, [Variable("rolls", "0..400", index=["1..n"])], rules, "min sum(rolls)"
    ), peer


def lot_sizing(rng: random.Random, products: int, months: int) -> Pair:
    demand, [setup] = table(rng, products, months, 20, 90), table(rng, 1, products, 200, 320)
    room, peer = 105 * products, PeerModel()
    make = peer.grid([[0] * months] * products, room, whole=False)
    stock = peer.grid([[2] * months] * products, 1000, whole=False)
    run = peer.grid([[each] * months for each in setup])
    for p, t in product(range(products), range(months)):
        before: Terms = {stock[p][t - 1]: 1} if t else {}
        peer.row({make[p][t]: 1, stock[p][t]: -1} | before, demand[p][t], demand[p][t])
        peer.row({make[p][t]: 1, run[p][t]: -room}, high=0)
    for column in zip(*make, strict=True):
        peer.row(dict.fromkeys(column, 1), high=room)
    variables = [
        Variable("make", "[0, room]", index=["1..P", "1..T"]),
        Variable("stock", "[0, 1000]", index=["1..P", "0..T"]),
        Variable("run", "bool", index=["1..P", "1..T"]),
    ]
    rules = [
        "stock[p, 0] = 0 for p in 1..P",
        "stock[p, t] = stock[p, t - 1] + make[p, t] - demand[p, t] for p in 1..P, t in 1..T",
        "make[p, t] > 0 -> run[p, t] for p in 1..P, t in 1..T",
        "sum(make[.., t]) <= room for t in 1..T",
    ]
    data = {"P": products, "T": months, "room": room, "demand": demand, "setup": setup}
    aim = "min sum(p in 1..P, t in 1..T)(setup[p] * run[p, t] + 2 * stock[p, t])"
    return model_of(data, variables, rules, aim), peer


def add_spread(peer: PeerModel, totals: Iterable[Terms], highest: int) -> None:
    most, least = peer.column(highest, 1), peer.column(highest, -1)
    for total in totals:
        peer.row(total | {most: -1}, high=0)
        peer.row(total | {least: -1}, low=0)


def teams(rng: random.Random, count: int, size: int) -> Pair:
    [rating], peer = table(rng, 1, count * size, 40, 99), PeerModel()
    x = peer.grid([[0] * count] * len(rating))
    peer.one_each(x)
    for column in zip(*x, strict=True):
        peer.row(dict.fromkeys(column, 1), size, size)
    add_spread(
        peer, (dict(zip(each, rating, strict=True)) for each in zip(*x, strict=True)), 100 * size
    )
    variables = [
        Variable("team", "1..K", index=["1..n"]),
        Variable("total", f"0..{100 * size}", index=["1..K"]),
    ]
    rules = [
        f"count(team, k) = {size} for k in 1..K",
        "total[k] = sum(p in 1..n where team[p] = k)(rating[p]) for k in 1..K",
    ]
    data = {"n": len(rating), "K": count, "rating": rating}
    return model_of(data, variables, rules, "min max(total) - min(total)"), peer


def too_few_shifts(rng: random.Random, people: int) -> Pair:
    """Each works at most five days, and the week needs two shifts more than that gives."""
    need = [5 * people // 7] * 7
    for day in rng.choices(range(7), k=5 * people + 2 - sum(need)):
        need[day] += 1
    x = (peer := PeerModel()).grid([[0] * 7] * people)
    for line in x:
        peer.row(dict.fromkeys(line, 1), high=5)
    for column, least in zip(zip(*x, strict=True), need, strict=True):
        peer.row(dict.fromkeys(column, 1), low=least)
    rules = [
        "count(d in 1..7)(duty[p, d] != Off) <= 5 for p in 1..n",
        "count(p in 1..n)(duty[p, d] != Off) >= need[d] for d in 1..7",
    ]
    duty = [Variable("duty", "{Early, Late, Off}", index=["1..n", "1..7"])]
    return model_of({"n": people, "need": need}, duty, rules, ""), peer


def tour(rng: random.Random, stops: int, vans: int = 0) -> Pair:
    """With vans, the first stops are copies of the depot, and each van carries a limited load."""
    places = [(rng.randint(0, 1000), rng.randint(0, 1000)) for _ in range(stops + bool(vans))]
    places[:0] = places[:1] * max(0, vans - 1)
    n, peer = len(places), PeerModel()
    distance = [[round(math.dist(a, b)) for b in places] for a in places]
    pairs = ((i, j) for i in range(n) for j in range(n) if i != j)
    peer.arcs = {(i, j): peer.column(1, distance[i][j]) for i, j in pairs}
    data: dict[str, object] = {"n": n, "d": distance}
    variables, rules = [Variable("next", "1..n", index=["1..n"])], ["circuit(next)"]
    if vans:
        sizes = [0] * vans + table(rng, 1, stops, 3, 12)[0]
        room = math.ceil(1.25 * sum(sizes) / vans)
        load = [peer.column(room * (at >= vans)) for at in range(n)]
        arcs = peer.arcs.items()
        peer.steps = [(arc, load[i], load[j], sizes[j]) for (i, j), arc in arcs if j >= vans]
        data |= {"K": vans, "q": sizes}
        variables.append(Variable("load", f"0..{room}", index=["1..n"]))
        rules.append("load[k] = 0 for k in 1..K")
        rules.append("next[i] = j -> load[j] >= load[i] + q[j] for i in 1..n, j in K + 1..n")
    return model_of(data, variables, rules, "min sum(i in 1..n)(d[i, next[i]])"), peer


USUAL: dict[str, Callable[[random.Random], Pair]] = {
    "assignment 100": lambda rng: assignment(rng, 100),
    "assignment 60, 0/1 matrix": lambda rng: assignment(rng, 60, matrix=True),
    "knapsack 200": lambda rng: knapsack(rng, 200),
    "transport 8 x 12, real": lambda rng: transport(rng, 8, 12, whole=False),
    "transport 8 x 12, whole": lambda rng: transport(rng, 8, 12, whole=True),
    "bin packing 50": lambda rng: bin_packing(rng, 50),
    "sized tasks 40 x 6": lambda rng: sized_tasks(rng, 40, 6),
    "cutting stock 7": lambda rng: cutting_stock(rng, 7),
    "lot sizing 3 x 8": lambda rng: lot_sizing(rng, 3, 8),
    "teams 5 x 6": lambda rng: teams(rng, 5, 6),
    "too few shifts 8": lambda rng: too_few_shifts(rng, 8),
    "tour 40": lambda rng: tour(rng, 40),
    "routes 13, 3 vans": lambda rng: tour(rng, 13, vans=3),
}
LARGE: dict[str, Callable[[random.Random], Pair]] = {
    "assignment 300": lambda rng: assignment(rng, 300),
    "knapsack 2,000": lambda rng: knapsack(rng, 2000),
    "transport 30 x 40, real": lambda rng: transport(rng, 30, 40, whole=False),
    "transport 30 x 40, whole": lambda rng: transport(rng, 30, 40, whole=True),
}
