from collections import Counter
from dataclasses import replace
from datetime import date
from itertools import groupby, pairwise

import pytest

import holgura
import made_up_books as books
from holgura import Constraint, Variable
from holgura.editing.templates.building import likeliest_template
from holgura.editing.templates.catalogue import TEMPLATES
from holgura.editing.templates.examples import write_example
from holgura.importing import read_workbook
from holgura.language.grounding import ground
from holgura.language.sentences import lowering_of
from holgura.language.sentences.words import Words


@pytest.fixture
def project(tmp_path):
    def make(kind, sheets, **options):
        path = books.saved(tmp_path / "book.xlsx", sheets)
        return holgura.new_project(kind, path, warn=[].append, **options)

    return make


def best(model):
    result = holgura.solve(model)
    assert result.status == "optimal"
    return result.solutions[-1]


@pytest.mark.parametrize(
    ("kind", "book", "said"),
    [
        (
            "rota",
            "PLANTA",
            [
                "as Necesidades says",
                "Categoría is Supervisora",
                "Vacaciones rules out",
                "“¿Noches?” is no",
                "Horas semanales a week, on average",
                "after Noche",
            ],
        ),
        (
            "rota",
            "STATION",
            [
                "as Min says",
                "as Max says",
                "Urlaub rules out",
                "Wünsche asks for",
                "hours Zeit",
                "after Nachtdienst",
            ],
        ),
        (
            "rota",
            "OSASTO",
            ["as Taulu C says", "Taulu B rules out", "at most Tunnit"],
        ),
        ("rota", "CAFE", ["as Staff needed says", "February rules out"]),
        (
            "seating",
            "BODA",
            [
                "total of Personas is at most Sillas",
                "Mesa fija asks for",
                "Regla is juntos",
                "same Familia",
            ],
        ),
        (
            "project",
            "CHANTIER",
            ["those in Antécédents", "each Responsable", "ends by Échéance", "while Congés"],
        ),
        ("project", "WORKSHOP", ["For each Job, each", "For each Machine, one"]),
        (
            "project",
            "SITE",
            [
                "before the start of those in Links, with a wait of Lag",
                "any one time, the total of Crew is at most 4",
            ],
        ),
        ("allocation", "CHOICES_ALONE", ["at most 3", "1st choice, 2nd choice, 3rd choice"]),
        ("allocation", "REVIEWS", ["total of Pages is at most Max pages", "Skills includes Needs"]),
        (
            "timetable",
            "COLEGIO",
            [
                "each Grupo and Period",
                "each Profesor and Period",
                "Period and Aula",
                "Capacidad is at least Alumnos",
                "No disponible rules out",
            ],
        ),
        ("timetable", "EXAMS", ["For each Student and Period"]),
        (
            "routes",
            "REPARTO",
            ["between Abre and Cierra", "by Distancias", "total of Kg is at most Carga máxima"],
        ),
        ("routes", "TOUR", ["by Longitude, Latitude"]),
    ],
)
def test_the_rules_that_a_workbook_calls_for_are_ticked(project, kind, book, said):
    model = project(kind, getattr(books, book))
    ticked = "\n".join(Words(model).rule(rule) for rule in model.rules if rule.enabled)
    assert [words for words in said if words not in ticked] == []
    assert not ground(
        replace(model, rules=[replace(r, enabled=True) for r in model.rules])
    ).warnings


@pytest.mark.parametrize("kind", TEMPLATES)
def test_each_example_is_told_to_be_of_its_own_kind(kind, tmp_path):
    write_example(kind, tmp_path / "example.xlsx")
    book = read_workbook(tmp_path / "example.xlsx")
    assert (likeliest_template(book).key, book.questions, book.faults) == (kind, (), ())


def test_a_rota_keeps_every_rule_over_the_month_that_its_dates_touch(project):
    model = project("rota", books.WARD)
    assert (model.calendars[0].first, model.calendars[0].last) == (books.feb(1), books.feb(28))
    model = project("rota", books.WARD, last=books.feb(14))
    found, days = best(model), [books.feb(day) for day in range(1, 15)]
    staff = books.WARD["Staff"][3:]
    rows = [[found.values[f"duty[{name},{day}]"] for day in days] for name, *_ in staff]
    assert found.valuation == 0
    for day, shifts in zip(days, zip(*rows, strict=True), strict=True):
        assert (shifts.count("Day"), shifts.count("Night")) == (1 + (day.weekday() < 5), 1)
        assert {"Day", "Night"} <= set(shifts[:5])
    for (_, _, hours, nights), row in zip(staff, rows, strict=True):
        assert 7.5 * (14 - row.count("off")) <= 2 * hours
        assert ("Night", "Day") not in pairwise(row)
        assert nights == "Yes" or "Night" not in row
        assert all(len(list(run)) <= 5 for off, run in groupby(row, "off".__eq__) if not off)
    assert set(rows[0][7:12] + rows[6][:3]) == {"off"}


def test_ranks_cost_the_same_however_they_are_laid_out(project):
    layouts = (books.STUDENTS, books.KURSE, books.RANK_GRID, books.RANK_LIST)
    found = [best(project("allocation", sheets)) for sheets in layouts]
    assert len({each.valuation for each in found}) == 1
    places = [found[1].values[f"place[{name}]"] for name in books.NAMES[:14]]
    ranks = [
        row[1:].index(place)
        for row, place in zip(books.STUDENTS["Choices"][1:], places, strict=True)
    ]
    assert sum((0, 1, 3)[rank] for rank in ranks) == found[1].valuation > 0
    assert max(Counter(places).values()) <= 3


def test_a_project_runs_on_working_days(project):
    assert best(project("project", books.KITCHEN)).objectives == (2 + 3 + 4 + 5 + 2,)
    dates = lowering_of(project("project", books.CHANTIER)).decided["start"].dates
    assert dates[3:6] == (date(2027, 3, 4), date(2027, 3, 5), date(2027, 3, 9))


def test_a_depot_on_its_own_sheet_and_a_counted_fleet(project):
    decided = lowering_of(project("routes", books.FLEET)).decided["next"]
    assert (decided.starts, decided.coordinates[decided.depot]) == (("Van 1", "Van 2"), (2, 1))


def test_an_order_that_is_not_understood_is_refused(project):
    tasks = [["ID", "Days", "Predecessors"], [1, 2, None], [2, 1, "1FS"], [3, 1, "1SS+2"]]
    assert best(project("project", {"Tasks": tasks[:3]})).objectives == (3,)
    with pytest.raises(holgura.FileError, match=r'C4: "1SS\+2" is not in Tasks'):
        project("project", {"Tasks": tasks})


def test_cell_text_stays_text(project):
    names = ["it's", "Guests", "guest", "true", "a, b = c", "Tables.names", "x] = 1 or [", "off"]
    sheets = {
        "Guests": [["Guest", "Group"], *([name, "and"] for name in names)],
        "Tables": [["Table", "Seats"], *([name, 1] for name in reversed(names))],
    }
    model = project("seating", sheets, roles={"guests": "Guests", "tables": "Tables"})
    never = [
        holgura.Rule(
            "never",
            "seat",
            {
                "where": [
                    holgura.Filter(["Tables"], [name]),
                    holgura.Filter(["Guests"], [name], "is not"),
                ]
            },
        )
        for name in names
    ]
    found = holgura.solve(replace(model, rules=[model.rules[0], *never]), goal="all")
    assert [each.values for each in found.solutions] == [{f"seat[{n}]": n for n in names}]


def test_formulas_may_use_tables_columns_and_dates(project):
    model = replace(project("rota", books.WARD), rules=(), decisions=())
    model = replace(
        model,
        variables=[Variable("who", "Staff"), Variable("day", "Days")],
        constraints=[
            Constraint("'Staff.Contract hours'[who] = 30 and 'Staff.Grade'[who] = Junior"),
            Constraint(
                "'Days.weekday'[day] = Sun and 'Days.place'[day] > 'Days.place'['2027-02-21']"
            ),
        ],
    )
    (only,) = holgura.solve(model, goal="all").solutions
    assert only.values == {"who": books.NAMES[7], "day": "2027-02-28"}


def fortnight(**limits):
    return {
        "Team": [["Name", *limits], *([name, *limits.values()] for name in books.NAMES[:3])],
        "Shifts": [["Shift", "Hours"], ["Early", 6], ["Late", 6]],
        "Cover": [["Date", "Early", "Late"], *([books.feb(d), 1, d // 15] for d in range(8, 22))],
    }


def test_a_demand_by_date_sets_the_days_of_a_rota(project):
    (days,) = project("rota", fortnight(Hours=30)).calendars
    assert (days.first, days.last) == (books.feb(8), books.feb(21))


@pytest.mark.parametrize("is_weekly", [False, True])
def test_a_weekly_maximum_holds_in_each_week(project, is_weekly):
    model = project("rota", fortnight(**{"Max hrs/week": 24}))
    cover, hours = (r for r in model.rules if r.name in ("Meet the demand", "Max hrs/week"))
    amount = replace(hours.slots["amount"], weekly=is_weekly)
    hours = replace(hours, slots={**hours.slots, "amount": amount})
    # Twelve shifts a week can be worked, and the second week asks for fourteen.
    assert best(replace(model, rules=[cover, hours])).valuation == 2 * cover.penalty


def test_a_short_week_asks_for_its_share_of_a_minimum(project):
    model = project("rota", fortnight(**{"Min hours a week": 21}), last=books.feb(16))
    (hours,) = (rule for rule in model.rules if rule.name == "Min hours a week")
    never = holgura.Rule("count", "duty", {"amount": 0})
    assert best(replace(model, rules=[hours, never])).valuation == 3 * (21 + 6) * hours.penalty


@pytest.mark.parametrize(("heading", "is_ticked"), [("Plazas", True), ("Paikat", False)])
def test_a_guest_may_take_several_seats(project, heading, is_ticked):
    guests = [["Nombre", heading], *([name, 1 + n % 2] for n, name in enumerate(books.NAMES[:6]))]
    tables = [["Mesa", "Sillas"], ["Rosa", 6], ["Olivo", 6]]
    model = project("seating", {"Invitados": guests, "Mesas": tables})
    (total,) = (rule for rule in model.rules if rule.sentence == "total")
    assert (total.slots["size"].column, total.enabled) == (heading, is_ticked)
