import csv
import re
from pathlib import Path

from holgura.base import limits

PAGE = Path(__file__).parents[2] / "docs" / "limits.md"


def test_the_page_states_every_limit_with_its_value():
    rows = re.findall(r"\| ([\d,]+)( MiB)? \| `(\w+)` \|", PAGE.read_text("utf-8"))
    stated = [(name, int(n.replace(",", "")) * (2**20 if unit else 1)) for n, unit, name in rows]
    assert sorted(stated) == sorted(each for each in vars(limits).items() if each[0][:4] == "MAX_")


def test_the_longest_cell_is_what_the_csv_reader_takes():
    assert csv.field_size_limit() == limits.MAX_CELL_LENGTH
