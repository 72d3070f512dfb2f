"""Tables that are long enough to be read in several lots."""

import json

import pytest

import holgura
from holgura import Constraint, Data, FileError, Model, Variable
from holgura.base.tuples import Tuples

LENGTH = 45_000


def write_table(path, changes):
    rows = [[at // 300, at % 300, 5 + at % 7] for at in range(LENGTH)]
    for at, row in changes.items():
        rows[at] = row
    document = {
        "format": "holgura",
        "version": 1,
        "semiring": "weighted",
        "variables": [{"name": name, "domain": "0..299"} for name in "xy"],
        "constraints": [{"table": {"scope": ["x", "y"], "rows": rows}}],
    }
    path.write_text(json.dumps(document))
    return path


def test_a_row_that_repeats_one_of_an_earlier_lot_is_reported_and_ignored(tmp_path):
    changes = {30_000: [0, 1, 0], 30_001: [299, 7, 2.5], 44_000: [299, 7, 1]}
    model = holgura.load(write_table(tmp_path / "long.holgura", changes))
    result = holgura.solve(model)
    assert dict(result.solutions[0].values) == {"x": 299, "y": 7}
    assert result.solutions[0].valuation == 2.5
    warnings = " ".join(map(str, result.warnings))
    assert "row 30001 repeats" in warnings


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ([1, None, 2], "row 41001: expected numbers"),
        (7, "expected a list but found a whole number at item 41001"),
        ([1, float("nan"), 2], r"line 1, column \d{6}: .*NaN is not a finite number"),
    ],
)
def test_a_fault_in_a_late_row_has_its_place(tmp_path, row, cause):
    with pytest.raises(FileError, match=cause):
        holgura.load(write_table(tmp_path / "long.holgura", {41_000: row}))


def test_reading_can_be_abandoned_before_the_parser_has_seen_the_whole_table(tmp_path):
    path = write_table(tmp_path / "long.holgura", {LENGTH - 1: float("nan")})
    calls = []
    with pytest.raises(FileError, match="NaN"):
        holgura.load(path, checkpoint=lambda: calls.append(None))
    path.write_text(path.read_text().replace('"rows": [', '"rows": [NaN, '))
    early = []
    with pytest.raises(FileError, match="NaN"):
        holgura.load(path, checkpoint=lambda: early.append(None))
    assert len(calls) >= len(early) + 2


def test_tuples_that_are_refused_leave_the_others_as_they_were():
    tuples = Tuples(2, [(0, at) for at in range(50)])
    assert not tuples.add_if_new([*((1, at) for at in range(500)), (0, 7)])
    assert tuples.add_if_new([(1, 3)])
    assert [tuples.find((0, at)) for at in range(50)] == list(range(50))
    assert [at for at in range(500) if tuples.find((1, at)) is not None] == [3]


def test_a_long_list_of_widely_spread_numbers_is_looked_up_rightly():
    numbers = [(at * 7919 % 60_013 - 30_000) * 257**3 for at in range(60_000)]
    model = Model(
        data=[Data("d", numbers)],
        variables=[Variable("x", "1..60000")],
        constraints=[Constraint(f"d[x] >= {sorted(numbers)[-3]} or d[x] = {min(numbers)}")],
    )
    found = {each.values["x"] for each in holgura.solve(model, goal="all").solutions}
    order = sorted(range(1, 60_001), key=lambda x: numbers[x - 1])
    assert found == {order[0], *order[-3:]}
