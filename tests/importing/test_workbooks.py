import io
import zipfile
from dataclasses import replace
from datetime import date, time, timedelta
from decimal import Decimal
from pathlib import Path

import pytest

import holgura
import made_up_books as books
from holgura import Data, FileError, HolguraError, Model
from holgura.cli.main import main
from holgura.importing import import_workbook, read_workbook, refresh, workbook_survey
from holgura.importing.books import read_pasted


@pytest.fixture
def read(tmp_path):
    def run(content, **answers):
        path = tmp_path / "book.csv"
        if isinstance(content, dict):
            books.saved(path, content)
        else:
            path.write_bytes(content.encode() if isinstance(content, str) else content)
        return read_workbook(path, answers=answers)

    return run


def days(month, *numbers):
    return tuple(date(2027, month, number) for number in numbers)


@pytest.mark.parametrize(
    ("heading", "typed", "kind", "cells"),
    [
        ("On", ["2027-02-08", "13/2/27", "Mon 8 Feb 2027"], "date", days(2, 8, 13, 8)),
        ("On", ["2/13/2027", "2/8/2027", "Feb 8th, 2027"], "date", days(2, 13, 8, 8)),
        ("Am", ["3.4.2027", "5. März", "6 de marzo de 2027"], "date", days(4, 3) + days(3, 5, 6)),
        (
            "Away",
            ["8-10 Feb 2027", "1, 3 and 4 March 2027", "2027-02-28 to 2027-03-01"],
            "date",
            (days(2, 8, 9, 10), days(3, 1, 3, 4), days(2, 28) + days(3, 1)),
        ),
        ("From", [46426, "46427", 46428], "date", days(2, 8, 9, 10)),
        ("At", ["7:30", "2pm", time(9)], "time", (time(7, 30), time(14), time(9))),
        ("Hours", ["37:30", timedelta(hours=30), "1h30"], "number", (37.5, 30, 1.5)),
        ("Length", ["2 h", "90 min", 3], "number", (2, 1.5, 3)),
        ("Sum", ["(1,200)", "3,400.50", "7-"], "number", (-1200, 3400.5, -7)),
        ("Nights", ["Sí", "no", "-"], "yes/no", (True, False, None)),
        ("Shift", ["N", "N", None], "text", ("N", "N", None)),
        (
            "Free",
            ["Mo", "Di, Do", "Fr-So"],
            "weekday",
            (("Mon",), ("Tue", "Thu"), ("Fri", "Sat", "Sun")),
        ),
        (
            "Skills",
            ["cut; sew", "sew\nfit", "cut"],
            "text",
            (("cut", "sew"), ("sew", "fit"), ("cut",)),
        ),
        (
            "Boss",
            ["Ruiz, Eva", "Orr, Al", "Voss, Jo"],
            "text",
            ("Ruiz, Eva", "Orr, Al", "Voss, Jo"),
        ),
        ("Badge", ["007", "12", "7"], "text", ("007", "12", "7")),
        (
            "Buddy",
            [" bo  BIRCH", "Ada Ash & Cy Cole", None],
            "row",
            (("Bo Birch",), ("Ada Ash", "Cy Cole"), None),
        ),
    ],
)
def test_cells_are_read_as_people_type_them(read, heading, typed, kind, cells):
    book = read({"People": [["Name", heading], *zip(books.NAMES, typed, strict=False)]})
    (table,) = book.records
    assert (book.questions, book.faults) == ((), ())
    assert (table.columns[1].kind, tuple(table.cells(heading))) == (kind, cells)


@pytest.mark.parametrize(
    ("text", "key", "readings"),
    [
        (
            "Name;On\nAda;3/4/2027\n",
            "dates",
            {"day-first": date(2027, 4, 3), "month-first": date(2027, 3, 4)},
        ),
        ("Name;Pay\nAda;1.234\n", "decimal", {"point": Decimal("1.234"), "comma": 1234}),
        ("Name;On\nAda;8 Feb\n", "year", {"2030": date(2030, 2, 8)}),
        (
            "No;Size;Foo\n1;2;\n2;3;1\n3;1;1\n4;2;2,3\n",
            "book.Foo",
            {"list": ("2", "3"), "number": Decimal("2.3")},
        ),
        ("Name\nЮлия Ильич\n".encode("cp1251"), "encoding", {"cp1251": "Юлия Ильич"}),
    ],
)
def test_what_could_be_two_things_gets_a_question(read, text, key, readings):
    assert [question.key for question in read(text).questions] == [key]
    with pytest.raises(FileError, match=f"Answer {key} with"):
        import_workbook(read(text))
    for answer, value in readings.items():
        assert import_workbook(read(text, **{key: answer})).model.records[0].rows[-1][-1] == value


def test_titles_units_totals_and_neighbouring_tables_are_told_apart(read):
    book = read(
        {
            "Sheet1": [
                ["Spring plan"],
                ["Period:", "March"],
                [],
                ["Task", "Days", "Cost", None, "Name", "Rate"],
                [None, "(d)", "€", None, "Ada", 3],
                ["Dig", 2, 10],
                [],
                ["Pour", 3, "=B8*5"],
                ["Total", 5, "=SUM(C6:C8)"],
                [],
                ["Rooms"],
                ["Room", "Seats"],
                ["Hall", 40],
            ]
        }
    )
    found = {table.name: [row[:2] for row in table.rows] for table in book.records}
    assert list(found.values()) == [[("Dig", 2), ("Pour", 3)], [("Hall", 40)], [("Ada", 3)]]
    assert list(found)[1:] == ["Rooms", "Name"]
    (fault,) = book.faults
    assert "cell C8: this formula has no saved result" in str(fault.error)


def test_a_slip_in_a_name_is_flagged_at_its_cell_and_changes_nothing(tmp_path, capsys):
    leave = [*books.WARD["Leave"], ["Cy Cle", books.feb(3), books.feb(4)]]
    book = books.saved(tmp_path / "ward.xlsx", books.WARD | {"Leave": leave})
    project = tmp_path / "ward.holgura"
    for command in (
        ["import", book, "--workbook", "--into", project],
        ["new", "rota", project, "--from", book],
    ):
        assert main(list(map(str, command))) == 2
        assert 'sheet "Leave": cell A4: Cy Cle: did you mean Cy Cole?' in capsys.readouterr().err
        assert not project.exists()


def edited_xml(path, old, new):
    with zipfile.ZipFile(path) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    assert any(old in part for part in parts.values())
    with zipfile.ZipFile(path, "w") as archive:
        for name, part in parts.items():
            archive.writestr(name, part.replace(old, new))
    return path


def test_a_zero_that_stands_for_an_uncalculated_formula_is_refused(tmp_path, imported):
    path = books.saved(
        tmp_path / "b.xlsx", {"S": [["name", "value"], ["days", 7], ["hours", "=B2*8"]]}
    )
    content = edited_xml(path, b"<v />", b"<v>0</v>").read_bytes()
    with pytest.raises(FileError, match="cell B3: this formula has no saved result"):
        imported(content)
    assert imported(edited_xml(path, b"<v>0</v>", b"<v>56</v>").read_bytes()).added[1].value == 56


def test_an_escaped_return_is_no_part_of_a_name(tmp_path, imported):
    path = books.saved(tmp_path / "b.xlsx", {"S": [["name", "value"], ["AnaRET", 7]]})
    assert imported(edited_xml(path, b"RET", b"_x000D_\n").read_bytes()).added[0].name == "Ana"


def test_a_date_that_was_a_range_is_refused(imported, read):
    text = "name,domain\nx,1-Sep\ny,1-4\n"
    for attempt in (lambda: imported(text), lambda: import_workbook(read(text))):
        with pytest.raises(
            FileError, match=r'B2: a spreadsheet may have made the date "1-Sep" of 1-9'
        ):
            attempt()


def test_a_list_of_rows_is_not_taken_for_a_decimal(imported, read):
    text = "Task;Days;After\n1;2;0\n2;3;1\n3;1;1\n4;2;2,3\n"
    assert read(text).records[0].cells("After") == [None, ("1",), ("1",), ("2", "3")]
    with pytest.raises(FileError, match=r'C5: "2,3" could be a number or a list'):
        imported(text, kind="lists")


def test_importing_never_shrinks_a_set_unasked(imported):
    model, text = Model(data=[Data("Guest", formula="{a, b, c, d, e, f}")]), "Guest,foe\na,b\n"
    with pytest.raises(FileError, match="this would take b; c; d; e; f out of Guest"):
        imported(text, model, kind="lists")
    assert imported(text, model, kind="lists", shrink=True).model.data[0].formula == "{a}"


def test_an_open_document_workbook_reads_like_any_other(read):
    def cell(kind, attribute, value):
        return f'<table:table-cell office:value-type="{kind}" office:{attribute}="{value}"/>'

    rows = [
        cell("string", "string-value", "Name") + cell("string", "string-value", "From"),
        cell("string", "string-value", "Ada") + cell("date", "date-value", "2027-02-08"),
    ]
    space = "urn:oasis:names:tc:opendocument:xmlns"
    content = (
        f'<office:document-content xmlns:office="{space}:office:1.0" '
        f'xmlns:table="{space}:table:1.0">'
        '<office:body><office:spreadsheet><table:table table:name="Leave">'
        + "".join(f"<table:table-row>{row}</table:table-row>" for row in rows)
        + "</table:table></office:spreadsheet></office:body></office:document-content>"
    )
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest/>")
        archive.writestr("content.xml", content)
    assert read(packed.getvalue()).records[0].rows == (("Ada", date(2027, 2, 8)),)


def test_raised_digits_are_text(read):
    assert read("Room\n²\n³\n").records[0].rows == (("²",), ("³",))


def test_pasted_cells_may_name_the_rows_of_the_model(read):
    staff = read(books.WARD).records
    (table,) = read_pasted("Who\tOn\nada ash\t2027-02-03\n", "Courses", staff).records
    assert (table.columns[0].table, table.rows, table.source) == (
        "Staff",
        (("Ada Ash", books.feb(3)),),
        None,
    )


def test_refresh_says_what_changed_and_a_project_outlives_its_source(tmp_path, capsys):
    book, project = books.saved(tmp_path / "b.xlsx", books.STUDENTS), str(tmp_path / "p.holgura")
    assert main(["new", "allocation", project, "--from", str(book)]) == 0
    capsys.readouterr()
    assert (main(["refresh", project]), capsys.readouterr().out) == (0, "Nothing changed.\n")
    places = [
        ["Places", "Project"],
        *([4 if n == "Drone" else 3, n] for n in [*books.PROJECTS, "Kite"]),
    ]
    books.saved(book, {"Projects": places, "Choices": books.STUDENTS["Choices"][:-1]})
    with pytest.raises(FileError, match="this would take Ada Gale out of Choices"):
        import_workbook(
            read_workbook(book, beside=holgura.load(project).records), holgura.load(project)
        )
    assert main(["refresh", project]) == 0
    assert capsys.readouterr().out.splitlines() == [
        "Projects: added Kite",
        'Projects: Drone, Places: "3" is now "4"',
        "Choices: removed Ada Gale",
    ]
    book.unlink()
    assert main(["refresh", project]) == 2
    assert len(holgura.solve(holgura.load(project), goal="first").solutions[0].values) == 13


def test_refresh_keeps_what_was_edited_in_the_project_unless_told(tmp_path):
    book = books.saved(tmp_path / "b.xlsx", books.KITCHEN)
    (table,) = import_workbook(read_workbook(book)).model.records
    model = Model(records=[replace(table, source=replace(table.source, edited=True))])
    assert refresh(model).model == model
    books.saved(book, {"Tasks": books.KITCHEN["Tasks"][:-1]})
    with pytest.raises(HolguraError, match="Tasks was also edited"):
        refresh(model)
    assert refresh(model, overwrite=True).changes[0].removed == ("Paint",)


def test_a_fault_in_a_sideways_table_is_named_at_its_cell(read):
    rows = [["Name", *books.NAMES[:6]], ["Grade", *"ABABAB"], ["Hours", 30, 30, "#N/A", 20, 8, 8]]
    book = read({"Staff": [*rows, ["Team", *"xxyyzz"]]})
    assert book.records[0].rows[1] == (books.NAMES[1], "B", 30, "x")
    assert [fault.address for fault in book.faults] == ["cell D3"]


def test_a_condensed_sheet_reads_as_the_whole_one(tmp_path, monkeypatch):
    rows = [["Title"], [], [None, "Name", "On", "Hours", "Note", "OK?"]]
    rows += (
        [None, f"<Ñ> {n}", books.feb(n % 9 + 1), n % 4 / 2, None if n % 3 else "a & b", n % 2 == 0]
        for n in range(40)
    )
    rows[7][3], rows[9][3] = "=1+1", "#DIV/0!"
    path = books.saved(tmp_path / "book.xlsx", {"Long": rows, "Short": books.WARD["Demand"]})
    whole = read_workbook(path)
    monkeypatch.setattr(workbook_survey, "_LONG_SHEET", 0)
    assert workbook_survey.survey("", path.read_bytes())[1]["Long"].condensed.height == 43
    condensed = read_workbook(path)
    assert condensed.records == whole.records
    assert [fault.address for fault in condensed.faults] == ["cell D8", "cell D10"]


@pytest.mark.parametrize(
    "cells",
    [b"<c><v>1</v></c>", b"<c r='A1'><v>1</v></c>", b'<c r="A1"><v>1', b'<c r="ZZ99999">1</c>'],
)
def test_an_unusual_sheet_is_not_condensed(cells):
    assert workbook_survey.condense(b"<sheetData><row>%b</row></sheetData>" % cells, 1000) is None


def test_a_refresh_warns_of_later_dates_or_covers_them(tmp_path):
    path = books.saved(tmp_path / "book.xlsx", books.WARD)
    model = holgura.new_project("rota", path)
    leave = [*books.WARD["Leave"], [books.NAMES[1], date(2027, 3, 2), date(2027, 3, 3)]]
    books.saved(path, books.WARD | {"Leave": leave})
    assert refresh(model).warnings[-1].endswith("new dates after that in Leave")
    assert refresh(model).model.calendars == model.calendars
    assert refresh(model, extend=True).model.calendars[0].last == date(2027, 3, 31)


def test_an_old_workbook_reads_as_a_new_one(read):
    """The file holds `books.WARD`, as xlwt 1.3 wrote it."""
    old = read_workbook(Path(__file__).with_name("ward.xls")).records
    new = read(books.WARD).records
    assert [replace(t, source=None) for t in old] == [replace(t, source=None) for t in new]


def test_reading_ends_at_a_checkpoint_that_raises(tmp_path):
    path, calls = tmp_path / "staff.csv", []
    path.write_text("Name,Hours\nAna,3\nBo,4\n")

    def checkpoint():
        calls.append(None)
        if len(calls) == 3:
            raise InterruptedError

    with pytest.raises(InterruptedError):
        read_workbook(path, checkpoint=checkpoint)
