import pytest

import holgura
import made_up_books as books
from holgura.editing.records import with_slip_mended, with_texts
from holgura.importing import import_workbook, read_workbook, refresh
from holgura.importing.values import Style

TEAM = [["Name", "Hours"], ["Ella Wright", 18], ["Ben Carter", 30], ["Finn Byrne", 24]]
LEAVE = [["Who", "Day"], *([n, books.feb(d)] for d, n in enumerate(["Ben Carter"] * 3, 1))]
LEAVE += [["Finn Byrne", books.feb(1)], ["Ella Wrigth", books.feb(2)]]


@pytest.fixture
def refreshed(tmp_path):
    """Mends the slip, gives Ben 20 hours, saves the project, and then changes the workbook."""
    path = books.saved(tmp_path / "b.xlsx", {"Team": TEAM, "Leave": LEAVE})
    book = read_workbook(path)
    model = import_workbook(book, keep_faults=True).model
    model = with_slip_mended(model, 1, book.faults[0].cell)
    holgura.save(with_texts(model, 0, {(1, 1): "20"}, Style()), tmp_path / "p.holgura")

    def change(team, leave=LEAVE, model=None, **options):
        books.saved(path, {"Team": team, "Leave": leave})
        return refresh(model or holgura.load(tmp_path / "p.holgura"), **options).model

    return change


def test_edits_on_both_sides_are_joined_time_after_time(refreshed):
    team = [*TEAM[:3], ["Finn Byrne", 12], ["Grace Liu", 36]]
    model = refreshed(team, [*LEAVE, ["Grace Liu", books.feb(9)]])
    assert model.records[0].cells("Hours") == [18, 20, 12, 36]
    assert model.records[1].cells("Who")[-2:] == ["Ella Wright", "Grace Liu"]
    model = refreshed([row[::-1] for row in TEAM], model=model)
    assert model.records[0].cells("Hours") == [18, 20, 24]
    assert model.records[1].cells("Who")[-1] == "Ella Wright"


def test_a_cell_changed_on_both_sides_needs_leave_to_overwrite(refreshed):
    team = [*TEAM[:2], ["Ben Carter", 35], TEAM[3]]
    with pytest.raises(holgura.HolguraError, match=r"^Team was also edited"):
        refreshed(team)
    model = refreshed(team, overwrite=True)
    assert model.records[0].cells("Hours") == [18, 35, 24]
    assert model.records[1].cells("Who")[-1] == "Ella Wright"


def test_an_edited_row_is_not_removed_unasked(refreshed):
    with pytest.raises(holgura.HolguraError, match="Leave was also edited"):
        refreshed(TEAM, LEAVE[:-1])
