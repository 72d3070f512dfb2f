"""Opening a `.mzn` file keeps the variables and the names that its author wrote."""

import shutil

import pytest

import holgura

MODEL = """
enum Colour = {red, green, 'sky blue'}; enum Seat = anon_enum(2); int: n = 2;
var Colour: door; var Colour: frame; var Seat: seat; var 1..3: coats; var 1..3: spare;
array[Colour] of var 0..1: used; array[1..n] of var Colour: trim; array[0..1] of var 1..2: known;
constraint door = frame /\\ door != red /\\ seat = to_enum(Seat, 2) /\\ coats = 2;
constraint forall(c in Colour)(used[c] = (c = door)) /\\ trim = [red, door];
constraint spare = coats /\\ known = array1d(0..1, [2, 1]);
"""


@pytest.mark.skipif(not shutil.which("minizinc"), reason="MiniZinc is not installed")
def test_merged_and_fixed_variables_and_enums_keep_their_names(tmp_path):
    (path := tmp_path / "paint.mzn").write_text(MODEL)
    result = holgura.solve(holgura.load(path, pytest.fail), goal="all")
    fixed = {"seat": 2, "coats": 2, "spare": 2, "known[0]": 2, "known[1]": 1, "trim[1]": "red"}
    assert sorted((each.values for each in result.solutions), key=lambda each: each["door"]) == [
        fixed
        | dict.fromkeys(("door", "frame", "trim[2]"), colour)
        | {f"used[{each}]": int(each == colour) for each in ("red", "green", "sky blue")}
        for colour in ("green", "sky blue")
    ]
