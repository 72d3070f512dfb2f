import re
from dataclasses import replace
from decimal import Decimal

import pytest

from holgura import Constraint, Data, Model, Table, Variable
from holgura.importing.sheets import CellError
from holgura.language.grounding import Grounder

MENU = Model(
    variables=[
        Variable("main", "{trout, 'rib eye'}", position=(10, 20)),
        Variable("guests", "1..3"),
        Variable("with wine", "bool"),
    ]
)


def value_of(model, formula):
    return Grounder(model).meaning(formula).low


@pytest.mark.parametrize(
    ("typed", "domain"),
    [
        ("1..9", "1..9"),
        ("1-9", "1..9"),
        ("-3 to 3", "-3..3"),
        ("1\N{HORIZONTAL ELLIPSIS}9", "1..9"),
        ("5", "{5}"),
        ("16, 30, 44-50", "{16, 30, 44..50}"),
        ("red; light blue", "{red, 'light blue'}"),
        ("{red, green}", "{red, green}"),
        ("Boolean", "bool"),
        ("Day", "Day"),
    ],
)
def test_domains_are_read_as_people_type_them(imported, typed, domain):
    model = Model(data=[Data("Day", formula="{mon, tue}")])
    assert imported(f'name,domain\nx,"{typed}"\n', model).added == (Variable("x", domain),)


def test_variables_take_bounds_and_an_index(imported):
    added = imported('variable,min,max,index\nq,-1,8.0,"1..2, {a, b}"\n').added
    assert added == (Variable("q", "-1..8", index=["1..2", "{a, b}"]),)


def test_constraints_take_every_field(imported):
    text = "name,formula,penalty,repeat,measure,enabled\nc,guests != i,0.1 * i,i in 1..2,Flat,no\n"
    assert imported(text, MENU).added == (
        Constraint(
            "guests != i",
            name="c",
            penalty="0.1 * i",
            repeat="i in 1..2",
            measure="flat",
            enabled=False,
        ),
    )


def test_a_constraint_may_come_as_two_sides_and_a_relation(imported):
    added = imported("left,operator,right\nguests,<>,2\nwith wine,=,guests > 1\n", MENU).added
    assert [item.formula for item in added] == ["guests != 2", "'with wine' = (guests > 1)"]


def test_a_long_table_and_a_matrix_give_the_same_constraint(imported):
    long = "Main,Guests,Level\nTrout,1,0.5\ntrout,2,no\nrib eye,2,1\n"
    matrix = "main \\ guests,1,2\ntrout,0.5,forbidden\nrib eye,,1\n"
    rows = [["trout", 1, 0.5], ["trout", 2, "forbidden"], ["rib eye", 2, 1]]
    expected = (Constraint(table=Table(["main", "guests"], rows, 0.2), name="taste"),)
    assert imported(long, MENU, name="taste", default="0.2").added == expected
    assert imported(matrix, MENU, name="taste", default="0,2").added == expected
    bare = matrix.replace("main \\ guests", "")
    options = {"name": "taste", "default": "0.2", "scope": ("main", "guests")}
    assert imported(bare, MENU, "matrix", **options).added == expected


def test_a_table_without_levels_lists_the_allowed_tuples(imported):
    result = imported("with wine,guests\nyes,7\n", MENU, "table")
    assert result.added[0].table == Table(["with wine", "guests"], [[True, 7, "allowed"]])
    assert result.warnings == ('cell B2: "7" is not in the domain of guests',)
    assert result.model.semiring == "classical"


def test_constants(imported):
    added = imported("name,value\nn,8\nrate,5%\nopen,TRUE\nchef,Ana\nRow,1..n\n").added
    assert added == (
        *(Data("n", 8), Data("rate", Decimal("0.05")), Data("open", True), Data("chef", "Ana")),
        Data("Row", formula="1..n"),
    )


def test_lists_are_indexed_by_their_labels_in_any_order(imported):
    model = imported("Boat,crew,capacity\n3,30,7\n1,10,8\n2,20,9\n", kind="lists").model
    assert [value_of(model, text) for text in ("crew[1]", "capacity[3]", "card(Boat)")] == [
        10,
        7,
        3,
    ]


def test_a_grid_has_row_and_column_labels(imported):
    model = imported("Town \\ Year,2025,2024\nCali,1,2\nLa Paz,3,4\n", kind="grid", name="n").model
    assert [item.name for item in model.data] == ["Town", "Year", "n"]
    assert [value_of(model, text) for text in ("n[Cali, 2024]", "n['La Paz', 2025]")] == [2, 3]


def test_bare_numbers_are_a_list_or_a_grid_from_1(imported):
    assert imported("4\n5\n", kind="lists", name="n").added == (Data("n", [4, 5]),)
    assert imported("Title\n1;2\n3;4\n", kind="grid", name="n").added[0].value == ((1, 2), (3, 4))


def test_new_data_follows_the_order_of_a_set_that_the_model_has(imported):
    model = Model(data=[Data("Day", formula="{mon, tue}"), Data("old", [1, 2], index=["Day"])])
    after = imported("day,new\ntue,20\nmon,10\n", model, "lists").model
    assert after.data == (*model.data, Data("new", [10, 20], index=["{mon, tue}"]))
    with pytest.raises(CellError, match='not those of "Day", which indexes "old"'):
        imported("Day,new\nwed,20\nmon,10\n", model, "lists")


def test_importing_again_updates_and_keeps_what_the_sheet_does_not_say(imported):
    model = replace(MENU, constraints=[Constraint("guests > 1", penalty=0.5, position=(1, 2))])
    assert imported("formula\nguests > 1\n", model).model == model
    result = imported("name,domain\nmain,fish\nextra,1..2\n", model)
    assert result.replaced == (Variable("main", "{fish}", position=(10, 20)),)
    assert [each.name for each in result.model.variables] == [
        "main",
        "guests",
        "with wine",
        "extra",
    ]


def test_penalties_make_a_model_fuzzy_unless_it_is_classical_on_purpose(imported):
    text = "formula,penalty\nguests < 3,0.5\n"
    assert imported(text, MENU).model.semiring == "fuzzy"
    result = imported(text, replace(MENU, constraints=[Constraint("guests > 1", penalty=0.5)]))
    assert result.model.semiring == "classical"
    assert "have no effect" in result.warnings[0]


def test_a_fault_that_the_import_causes_elsewhere_is_a_warning(imported):
    model = replace(MENU, constraints=[Constraint("main = trout"), Constraint("half typed")])
    (warning,) = imported("name,domain\nmain,fish\n", model).warnings
    assert warning.startswith("the model now has a fault: constraint 1")


@pytest.mark.parametrize(
    ("kind", "text", "address", "cause"),
    [
        (None, "name,domain\nx,1..2\nx,1..3\n", "A3", '"x" is already in A2'),
        (None, "name,domain\nx,\n", "B2", "the domain is missing"),
        (None, "name,low,high\nx,5,1\n", "B2", "the domain 5..1 is empty"),
        (None, "formula\ngests < 3\n", "A2", 'did you mean "guests"?'),
        (None, "formula,penalty\nguests < 3,5\n", "B2", "must be above 0 and at most 1"),
        (None, "formula,penalty\nguests < 3,n/a\n", "B2", 'in "n/a": unknown name'),
        (None, "formula,enabled\nguests < 3,maybe\n", "B2", "expected true or false"),
        (None, "mian,level\ntrout,1\n", "A1", "must be in the model first"),
        (None, "main,level\ncod,1\n", "A2", '"cod" is not a value of main'),
        (None, "main,level\ntrout,7\n", "B2", "must be between 0 and 1"),
        (None, "main,level\ntrout,1\ntrout,0.5\n", "A3", "row 2 gives these values another level"),
        (None, "guests,level\n1.5,1\n", "A2", "takes whole numbers"),
        ("matrix", "dish,1,2\ntrout,1,1\n", "A1", "name the two variables"),
        ("lists", "who,age\nAna,3\nEva,n/a\n", "B3", "is not a number, but other values are"),
        ("lists", "who,age\nAna,3\nEva,\n", "B3", "the value is missing"),
        ("lists", "who,age\nAna,3\nTotal,3\n", "A3", "looks like a total"),
        ("lists", "Ana,3\nEva,4\n", "B1", "add headings, or set the header row to 0"),
        ("grid", ",a,a\nr,1,2\n", "C1", '"a" is already in B1'),
    ],
)
def test_a_fault_names_the_cell_and_the_cause(imported, kind, text, address, cause):
    with pytest.raises(CellError, match=f"cell {address}: .*{re.escape(cause)}") as raised:
        imported(text, MENU, kind)
    assert raised.value.cell.address == address
