import csv
import shutil
import subprocess
from array import array
from concurrent.futures import CancelledError
from decimal import Decimal

import openpyxl
import pytest

import holgura
from holgura import Constraint, FileError, Model, Objective, Table, Variable
from holgura.formats.export import solution_columns, xlsx_writer
from holgura.formats.export.solution_export import export_solutions, open_export
from holgura.language.grounding import ground
from holgura.language.syntax.tokens import quote_name
from holgura.presolve.losses import Losses
from holgura.solving.solutions import Solutions

MODEL = Model(
    semiring="fuzzy",
    variables=[Variable("x", "-3..3"), Variable("on", "bool"), Variable("colour", "{red, añil}")],
    constraints=[
        Constraint("x >= 0", name="positive", penalty=0.125),
        Constraint("x != 1"),
        Constraint(table=Table(["colour"], [["añil", 0.9]], "allowed")),
    ],
    objectives=[Objective("maximize", "2 * x")],
)
# Per row: the codes of x, on and colour, the loss in thousandths, and the objective.
ROWS = [(-2, 1, 0, 250, -4), (0, 0, 0, 0, 0), (3, 0, 1, 100, 6)]
HEADINGS = ["x", "on", "colour", "valuation", "maximize 2 * x"]

RISKY = [
    *("=1+1", "+1", "-x", "@SUM(A1)", "007", "1e5", "1,5", "1/2", "2024-01-02", "Mar 1", "10:30"),
    *("5%", "$5", "(5)", "TRUE", "'quoted", "#N/A", " =1+1", "3 pm"),
]
HARMLESS = ["<b>x</b>", 'a,"b"', "a;b", "two\nlines", "模型", "x1", "May", "room 5", "_x0041_"]


class Thousandths(Losses):
    def valuation(self, loss):
        return 1 - Decimal(loss) / 1000


def packed(model=MODEL, rows=ROWS):
    solutions = Solutions(Thousandths(ground(model), None))
    solutions.append_rows(array("q", [cell for row in rows for cell in row]))
    return solutions


def awkward_names():
    names = [*RISKY, *HARMLESS]
    domain = "{" + ", ".join(map(quote_name, names)) + "}"
    model = Model(semiring="fuzzy", variables=[Variable("=A1", domain), Variable("n", "-9..9")])
    codes = map(ground(model).symbols.find, names)
    return packed(model, [(code, -5, 250) for code in codes])


def csv_rows(path):
    with open(path, encoding="utf-8-sig", newline="") as file:
        return list(csv.reader(file))


def sheets(path):
    return [list(sheet.values) for sheet in openpyxl.load_workbook(path)]


def test_csv_has_a_mark_headings_and_exact_valuations(tmp_path):
    assert export_solutions(packed(), tmp_path / "a.csv") == 3
    assert (tmp_path / "a.csv").read_bytes().decode() == (
        '\ufeffx,on,colour,valuation,"maximize 2 * x"\r\n'
        "-2,true,red,0.75,-4\r\n0,false,red,1,0\r\n3,false,añil,0.9,6\r\n"
    )


def test_semicolons_come_with_decimal_commas(tmp_path):
    export_solutions(packed(), tmp_path / "a.csv", "csv-semicolon")
    assert (tmp_path / "a.csv").read_text("utf-8").splitlines()[1] == "-2;true;red;0,75;-4"


def test_violations_are_given_for_soft_constraints_only(tmp_path):
    export_solutions(packed(), tmp_path / "a.csv", violations=True)
    assert [row[5:] for row in csv_rows(tmp_path / "a.csv")] == [
        ["violation: positive", "level: table(colour)"],
        *(["2", "1"], ["0", "1"], ["0", "0.9"]),
    ]


def test_each_member_of_a_family_has_a_column_and_headings_are_distinct(tmp_path):
    model = Model(
        semiring="fuzzy",
        variables=[Variable("valuation", "1..5"), Variable("hidden", "1..5")],
        constraints=[
            Constraint("valuation + hidden <= i", name="cap", repeat="i in 4..5", penalty=0.1),
            Constraint("1 >= 3", penalty=0.1),
        ],
        interest=["valuation"],
    )
    export_solutions(packed(model, [(2, 5, 300)]), tmp_path / "a.csv", violations=True)
    headings, row = csv_rows(tmp_path / "a.csv")
    assert headings[:3] == ["valuation", "valuation (2)", "violation: cap [i = 4]"]
    assert row == ["2", "0.7", "3", "2", "2"]


def test_rows_follow_the_order_across_blocks(tmp_path, monkeypatch):
    monkeypatch.setattr(solution_columns, "CELLS_PER_BLOCK", 10)
    export_solutions(packed(), tmp_path / "a.csv", order=[2, 0, 1])
    assert [row[0] for row in csv_rows(tmp_path / "a.csv")] == ["x", "3", "-2", "0"]


def test_a_run_streams_into_an_export_without_keeping_solutions(tmp_path):
    model = Model(variables=[Variable("d", "0..9", index=["1..5"])])
    with open_export(tmp_path / "a.csv") as export:
        run = holgura.Run(model, holgura.Settings(goal="all"), keep=0, on_batch=export.add)
        assert len(run.execute().solutions) == 0
    numbers = sorted(int("".join(row[:5])) for row in csv_rows(tmp_path / "a.csv")[1:])
    assert numbers == list(range(100_000))


@pytest.mark.parametrize("name", ["a.csv", "a.xlsx"])
def test_a_cancelled_export_leaves_the_old_file(name, tmp_path):
    def cancel(rows):
        raise CancelledError(rows)

    path = tmp_path / name
    path.write_text("old")
    with pytest.raises(CancelledError, match="3"):
        export_solutions(packed(), path, on_progress=cancel)
    assert path.read_text() == "old"
    assert list(tmp_path.iterdir()) == [path]


def test_only_text_that_a_spreadsheet_would_convert_is_marked(tmp_path):
    export_solutions(awkward_names(), tmp_path / "a.csv")
    written = [row[0] for row in csv_rows(tmp_path / "a.csv")]
    assert written == [*(f"'{text}" for text in ["=A1", *RISKY]), *HARMLESS]


def test_a_workbook_has_typed_cells(tmp_path):
    export_solutions(packed(), tmp_path / "a.XLSX")
    assert sheets(tmp_path / "a.XLSX")[0][:2] == [tuple(HEADINGS), (-2, True, "red", 0.75, -4)]


def test_a_number_that_a_workbook_would_round_stays_exact(tmp_path):
    model = Model(variables=[Variable("n", "0..10^18")])
    export_solutions(packed(model, [(10**15 - 1, 0), (10**17 + 1, 0)]), tmp_path / "a.xlsx")
    assert [row[0] for row in sheets(tmp_path / "a.xlsx")[0]] == ["n", 10**15 - 1, str(10**17 + 1)]


@pytest.mark.parametrize(("count", "sizes"), [(0, [0]), (2, [2]), (3, [2, 1]), (5, [2, 2, 1])])
def test_rows_beyond_the_limit_continue_on_more_sheets(count, sizes, tmp_path, monkeypatch):
    monkeypatch.setattr(xlsx_writer, "MAX_ROWS", 3)
    export_solutions(packed(rows=[(x, 0, 0, 0, 0) for x in range(count)]), tmp_path / "a.xlsx")
    found = sheets(tmp_path / "a.xlsx")
    assert [(sheet[0], len(sheet) - 1) for sheet in found] == [(tuple(HEADINGS), n) for n in sizes]
    assert [row[0] for sheet in found for row in sheet[1:]] == list(range(count))


def test_too_many_columns_for_a_workbook_are_refused(tmp_path, monkeypatch):
    monkeypatch.setattr(xlsx_writer, "MAX_COLUMNS", 4)
    with pytest.raises(FileError, match=r"a\.xlsx: a workbook holds 4 columns .* as CSV"):
        export_solutions(packed(), tmp_path / "a.xlsx")
    assert list(tmp_path.iterdir()) == []


def test_the_public_function_exports_a_result(tmp_path):
    holgura.export(holgura.solve(MODEL, goal="best"), tmp_path / "a.csv")
    last = csv_rows(tmp_path / "a.csv")[-1]
    assert (last[0], *last[2:]) == ("3", "red", "1", "6")


@pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice is not installed")
@pytest.mark.parametrize(
    ("format", "name", "options"),
    [
        # Separator, quote, UTF-8, first row, formats, locale, quoted as text, detect dates.
        ("csv", "a.csv", ["--infilter=CSV:44,34,76,1,,1033,false,true"]),
        ("csv-semicolon", "a.csv", ["--infilter=CSV:59,34,76,1,,3082,false,true"]),
        ("xlsx", "a.xlsx", []),
    ],
)
def test_libreoffice_sees_text_as_text_and_numbers_as_numbers(format, name, options, tmp_path):
    export_solutions(awkward_names(), tmp_path / name, format)
    # The cases share a profile, which is slow to make.
    profile = f"-env:UserInstallation={(tmp_path.parent / 'office-profile').as_uri()}"
    command = ["soffice", profile, "--headless", *options, "--convert-to", "xlsx"]
    subprocess.run([*command, "--outdir", "out", name], cwd=tmp_path, check=True, timeout=120)
    _, *rows = openpyxl.load_workbook(tmp_path / "out/a.xlsx").active.iter_rows()
    for (text, number, level), typed in zip(rows, [*RISKY, *HARMLESS], strict=True):
        assert (text.data_type, number.value, level.value) == ("s", -5, 0.75)
        assert text.value == typed or (format != "xlsx" and text.value == f"'{typed}")
