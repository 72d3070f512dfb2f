"""More everyday problems: counting arguments, wide numbers, a shop, and kinds beyond the usual."""

import math
import random
from collections.abc import Callable
from itertools import pairwise, product

from everyday_kinds import Pair, add_spread, model_of, table
from holgura import Variable
from peer_model import PeerModel, Terms


def too_few_slots(lessons: int) -> Pair:
    x = (peer := PeerModel()).grid([[0] * (lessons - 1)] * lessons)
    peer.one_each(x)
    for column in zip(*x, strict=True):
        peer.row(dict.fromkeys(column, 1), high=1)
    rules = ["sum(x[l, ..]) = 1 for l in 1..n", "sum(x[.., s]) <= 1 for s in 1..n - 1"]
    cells = [Variable("x", "0..1", index=["1..n", "1..n - 1"])]
    return model_of({"n": lessons}, cells, rules, ""), peer


def fair_shifts(rng: random.Random, people: int, days: int) -> Pair:
    away = [[int(rng.random() < 0.12) for _ in range(days)] for _ in range(people)]
    peer = PeerModel()
    x = [peer.grid([[0] * 3] * days) for _ in range(people)]
    peer.one_each([own[d][s] for own in x] for d, s in product(range(days), range(3)))
    for own, absences in zip(x, away, strict=True):
        for day, absent in zip(own, absences, strict=True):
            peer.row(dict.fromkeys(day, 1), high=1 - absent)
        for before, day in pairwise(own):
            peer.row({before[2]: 1, day[0]: 1}, high=1)
    add_spread(peer, ({cell: 1 for day in own for cell in day} for own in x), days)
    variables = [
        Variable("x", "0..1", index=["1..P", "1..D", "1..3"]),
        Variable("total", "0..D", index=["1..P"]),
    ]
    rules = [
        "sum(x[.., d, s]) = 1 for d in 1..D, s in 1..3",
        "sum(x[p, d, ..]) <= 1 - away[p, d] for p in 1..P, d in 1..D",
        "x[p, d - 1, 3] + x[p, d, 1] <= 1 for p in 1..P, d in 2..D",
        "total[p] = sum(x[p, .., ..]) for p in 1..P",
    ]
    data = {"P": people, "D": days, "away": away}
    return model_of(data, variables, rules, "min max(total) - min(total)"), peer


def flexible_shop(rng: random.Random, jobs: int, machines: int) -> Pair:
    """Each job has four steps in order, and each step can run on either of two machines."""
    able = [rng.sample(range(machines), 2) for _ in range(4 * jobs)]
    times = [[rng.randint(3, 20) * (k in own) for k in range(machines)] for own in able]
    peer = PeerModel(machines=[[] for _ in range(machines)])
    starts, end = [peer.column(400) for _ in times], peer.column(420, 1)
    for step, own in enumerate(able):
        chosen = {peer.column(): k for k in own}
        peer.one_each([chosen])
        following = end if step % 4 == 3 else starts[step + 1]
        lengths: Terms = {x: times[step][k] for x, k in chosen.items()}
        peer.row({starts[step]: 1, following: -1} | lengths, high=0)
        for x, k in chosen.items():
            peer.machines[k].append((x, starts[step], times[step][k]))
    variables = [
        Variable("start", "0..400", index=["1..n"]),
        Variable("on", "1..M", index=["1..n"]),
    ]
    rules = [
        "t[o, on[o]] > 0 for o in 1..n",
        "start[o] + t[o, on[o]] <= start[o + 1] for o in 1..n where o mod 4 != 0",
        "no_overlap(start, [if on[o] = k then t[o, k] else 0 endif | o in 1..n]) for k in 1..M",
    ]
    data = {"n": len(times), "M": machines, "t": times}
    return model_of(data, variables, rules, "min max(o in 1..n)(start[o] + t[o, on[o]])"), peer


def small(top: float, rows: list[tuple[list[int], str, int]], gains: tuple[int, ...] = ()) -> Pair:
    """On x, y and z, which are whole up to `top`, or real if that is infinite."""

    def text(factors: list[int] | tuple[int, ...]) -> str:
        return " + ".join(f"{k} * {x}" for k, x in zip(factors, "xyz", strict=True) if k)

    peer, whole = PeerModel(), top < math.inf
    peer.grid([[-each for each in gains or (0, 0, 0)]], top, whole)
    for factors, sign, limit in rows:
        peer.row(dict(enumerate(factors)), limit if sign == "=" else -math.inf, limit)
    variables = [Variable(x, f"0..{top}" if whole else "[0, inf)") for x in "xyz"]
    rules = [f"{text(factors)} {sign} {limit}" for factors, sign, limit in rows]
    return model_of({}, variables, rules, f"max {text(gains)}" if gains else ""), peer


def product_mix(rng: random.Random) -> Pair:
    rows = [(own, "<=", rng.randint(7 * 10**8, 10**9)) for own in table(rng, 3, 3, 1, 7)]
    return small(10**12, rows, (11, 13, 9))


def many_limits(rng: random.Random, items: int, limits: int) -> Pair:
    """A knapsack with several weights, drawn as by Chu and Beasley (1998)."""
    weights, peer = table(rng, limits, items, 1, 1000), PeerModel()
    values = [sum(each) // limits + rng.randint(0, 500) for each in zip(*weights, strict=True)]
    [x] = peer.grid([[-each for each in values]])
    for own in weights:
        peer.row(dict(zip(x, own, strict=True)), high=sum(own) // 4)
    data = {"n": items, "m": limits, "w": weights, "v": values}
    rules = ["sum(j in 1..n)(w[i, j] * x[j]) <= sum(w[i, ..]) div 4 for i in 1..m"]
    taken = [Variable("x", "0..1", index=["1..n"])]
    return model_of(data, taken, rules, "max sum(j in 1..n)(v[j] * x[j])"), peer


def warehouses(rng: random.Random, sites: int, shops: int) -> Pair:
    [demand], [rent] = table(rng, 1, shops, 5, 35), table(rng, 1, sites, 300, 700)
    carriage, room, peer = table(rng, shops, sites, 5, 200), 3 * sum(demand) // sites, PeerModel()
    x, [opened] = peer.grid(carriage), peer.grid([rent])
    peer.one_each(x)
    for site, column in zip(opened, zip(*x, strict=True), strict=True):
        peer.row(dict(zip(column, demand, strict=True)) | {site: -room}, high=0)
        for served in column:
            peer.row({served: 1, site: -1}, high=0)
    variables = [Variable("open", "bool", index=["1..W"]), Variable("at", "1..W", index=["1..n"])]
    rules = ["open[at[i]] for i in 1..n", "sum(i in 1..n where at[i] = k)(d[i]) <= R for k in 1..W"]
    data = {"W": sites, "n": shops, "d": demand, "R": room, "rent": rent, "t": carriage}
    aim = "min sum(k in 1..W where open[k])(rent[k]) + sum(i in 1..n)(t[i, at[i]])"
    return model_of(data, variables, rules, aim), peer


def slowest_machine(rng: random.Random, jobs: int, machines: int) -> Pair:
    times, peer = table(rng, jobs, machines, 10, 99), PeerModel()
    x, end = peer.grid([[0] * machines] * jobs), peer.column(100 * jobs, 1)
    peer.one_each(x)
    for k in range(machines):
        peer.row({x[j][k]: times[j][k] for j in range(jobs)} | {end: -1}, high=0)
    aim = "min max(k in 1..M)(sum(j in 1..n where on[j] = k)(t[j, k]))"
    places = [Variable("on", "1..M", index=["1..n"])]
    return model_of({"n": jobs, "M": machines, "t": times}, places, [], aim), peer


Kinds = dict[str, Callable[[random.Random], Pair]]
FURTHER: Kinds = {
    "too few slots 21": lambda _: too_few_slots(21),
    "fair shifts 9 x 28": lambda rng: fair_shifts(rng, 9, 28),
    "flexible shop 8 x 5": lambda rng: flexible_shop(rng, 8, 5),
    "wide product mix": product_mix,
    "wide cycle": lambda _: small(
        10**12, [([1, -1, 0], "<=", -1), ([0, 1, -1], "<=", -3), ([-1, 0, 1], "<=", 1)]
    ),
    "wide sums": lambda _: small(10**9, [([1, 1, -1], "<=", 0), ([-1, -1, 1], "<=", -1)]),
    "wide parity": lambda _: small(10**9, [([1, 1, -2], "=", 0), ([1, -1, 0], "=", 7)]),
    "unbounded": lambda _: small(
        math.inf, [([1, -1, 0], "<=", 4), ([-1, -2, 0], "<=", -3)], (2, 1, 0)
    ),
    "infeasible reals": lambda _: small(
        math.inf, [([0, 1, -3], "=", 5), ([0, 2, -1], "<=", 3)], (1, 1, -1)
    ),
}
OTHER: Kinds = {
    "knapsack 50, 5 limits": lambda rng: many_limits(rng, 50, 5),
    "knapsack 100, 5 limits": lambda rng: many_limits(rng, 100, 5),
    "warehouses 10 x 30": lambda rng: warehouses(rng, 10, 30),
    "slowest machine 40 x 6": lambda rng: slowest_machine(rng, 40, 6),
}
