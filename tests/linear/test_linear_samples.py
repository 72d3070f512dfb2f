import json
import math
from functools import cache
from itertools import permutations, product

from holgura import solve
from holgura.cli.main import main
from holgura.samples import find_sample


def data_and_optimum(key):
    model = find_sample(key).load()
    return {each.name: each.value for each in model.data}, solve(model).solutions[-1].objectives[0]


def test_no_order_of_the_jobs_is_quicker():
    data, optimum = data_and_optimum("assignment")
    orders = permutations(range(6))
    assert (
        min(sum(row[j] for row, j in zip(data["hours"], x, strict=True)) for x in orders) == optimum
    )


def test_no_pack_is_more_useful():
    data, optimum = data_and_optimum("knapsack")
    packs = [(0, 0)]
    for weight, use in zip(data["weight"], data["use"], strict=True):
        packs += [(w + weight, u + use) for w, u in packs if w + weight <= data["room"]]
    assert max(use for _, use in packs) == optimum


def test_some_prices_at_the_mills_prove_the_transport_plan():
    """With any surcharge on each mill's sacks, every bakery buying at its cheapest is a bound."""
    data, optimum = data_and_optimum("transport")

    def bound(extra):
        roads = zip(*data["cost"], strict=True)
        cheapest = (min(map(int.__add__, costs, extra)) for costs in roads)
        paid = sum(map(int.__mul__, cheapest, data["order"]))
        return paid - sum(map(int.__mul__, extra, data["stock"]))

    assert max(map(bound, product(range(8), repeat=3))) == optimum


def test_no_round_is_shorter():
    data, optimum = data_and_optimum("tour")
    places = list(zip(data["x"], data["y"], strict=True))
    distance = [[int(math.dist(a, b)) for b in places] for a in places]

    @cache
    def rest(here, left):
        steps = (distance[here][x] + rest(x, left ^ 1 << x) for x in range(13) if left >> x & 1)
        return min(steps, default=distance[here][0])

    assert rest(0, 2**13 - 2) == optimum


def test_the_command_line_says_what_a_sack_more_is_worth(capsys):
    assert main(["explain", str(find_sample("transport").path), "--json"]) == 0
    limits = {
        each["label"]: each["worth"] for each in json.loads(capsys.readouterr().out)["limits"]
    }
    assert "stock [m = North]" not in limits
    assert limits["stock [m = River]"] == 3
