"""Workbooks in the shapes, orders and languages that planners keep, all made up."""

from datetime import date, time

import openpyxl

GIVEN = ["Ada", "Bo", "Cy", "Di", "Ed", "Flo", "Gil", "Hal", "Ida", "Jan", "Kit", "Lou", "Max"]
FAMILY = ["Ash", "Birch", "Cole", "Dunn", "Eyre", "Frost", "Gale"]
NAMES = [f"{GIVEN[at % 13]} {FAMILY[at % 7]}" for at in range(40)]


def saved(path, sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(list(row))
    book.save(path)
    return path


def feb(day):
    return date(2027, 2, day)


WARD = {
    "Staff": [
        ["Clinic staff"],
        [],
        ["Name", "Grade", "Contract hours", "Nights OK?", "Notes"],
        *(
            [
                name,
                "Senior" if at < 5 else "Junior",
                30 if at % 4 == 3 else 37.5,
                "No" if at > 7 else "Yes",
            ]
            for at, name in enumerate(NAMES[:10])
        ),
    ],
    "Leave": [["Name", "From", "To"], [NAMES[0], feb(8), feb(12)], [NAMES[6], feb(1), feb(3)]],
    "Demand": [
        ["Shift", "Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"],
        ["Day", 2, 2, 2, 2, 2, 1, 1],
        ["Night", 1, 1, 1, 1, 1, 1, 1],
    ],
}
PLANTA = {
    "Necesidades": [
        ["Día", "Mañana", "Tarde", "Noche"],
        *(
            [day, 2, 1, 1]
            for day in ("Lunes", "Martes", "Miércoles", "Jueves", "Viernes", "Sábado", "Domingo")
        ),
    ],
    "Vacaciones": [
        ["Motivo", "Hasta", "Desde", "Empleado"],
        ["Curso", "19/03/2027", "15/03/2027", NAMES[2].upper()],
    ],
    "Plantilla": [
        ["¿Noches?", "Horas semanales", "Categoría", "Nombre"],
        *(
            ["Sí" if at % 5 else "No", "37,5", "Supervisora" if at % 2 else "Auxiliar", name]
            for at, name in enumerate(NAMES[:12])
        ),
        ["Total", "450"],
    ],
}
STATION = {
    "Mitarbeiter": [
        ["Nr", "Vorname", "Nachname", "Wochenstunden", "Urlaub"],
        *(
            [at + 1, *name.split(), 40, "3.-7. Mai 2027" if at == 1 else None]
            for at, name in enumerate(NAMES[:8])
        ),
    ],
    "Dienste": [
        ["Kürzel", "Dienst", "Zeit"],
        ["F", "Frühdienst", "06:00-14:00"],
        ["N", "Nachtdienst", "22:00-06:00"],
    ],
    "Bedarf": [
        ["Datum", "Dienst", "Min", "Max"],
        *([date(2027, 5, day), shift, 1, 2] for day in range(1, 32) for shift in "FN"),
    ],
    "Wünsche": [["Wer", "Datum", "Dienst", "Gewicht"], [NAMES[3], date(2027, 5, 9), "N", 5]],
}
# Nothing in this one's headings is in a language that Holgura knows.
OSASTO = {
    "Taulu A": [["Nimi", "Tunnit"], *([name, 37.5] for name in NAMES[:6])],
    "Taulu B": [
        ["Alkaa", "Kuka", "Loppuu"],
        [feb(2), NAMES[1], feb(5)],
        [feb(9), NAMES[1], feb(9)],
    ],
    "Taulu C": [["Vuoro", *map(feb, range(1, 29))], ["Aamu", *[1] * 28], ["Ilta", *[1] * 28]],
}
CAFE = {
    "Availability": [
        ["February"],
        [None, "M", "T", "W", "T", "F", "S", "S"],
        *(
            [name, *("Y" if (at + day) % 3 else "N" for day in range(7))]
            for at, name in enumerate(NAMES[:6])
        ),
        [],
        [],
        ["Cover"],
        ["Day", "Staff needed"],
        *([day, 2] for day in ("Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun")),
    ],
}
WEDDING = {
    "Guests": [
        ["Guest", "Side", "Group", "Partner"],
        *(
            [
                name,
                ("Bride", "Groom")[at // 2 % 2],
                ("Family", "Work", "Choir")[at // 2 % 3],
                NAMES[at ^ 1] if at < 8 else None,
            ]
            for at, name in enumerate(NAMES[:18])
        ),
    ],
    "Keep apart": [["Guest", "Not with"], [NAMES[0], NAMES[6]], [NAMES[9], NAMES[10]]],
    "Tables": [["Table", "Seats"], *([f"Table {at}", 6] for at in (1, 2, 3, 4))],
}
BODA = {
    "Hoja1": [
        ["Invitados", None, None, None, None, "Mesas"],
        ["Personas", "Familia", "Invitado", "Mesa fija", None, "Sillas", "Mesa"],
        *(
            [
                1 + at % 2,
                FAMILY[at % 4],
                name,
                1 if at == 0 else None,
                None,
                *((8, at + 1) if at < 3 else ()),
            ]
            for at, name in enumerate(NAMES[:12])
        ),
    ],
    "Parejas": [
        ["Uno", "Otro", "Regla"],
        [NAMES[0], NAMES[1], "juntos"],
        [NAMES[2], NAMES[3], "separados"],
    ],
}
KITCHEN = {
    "Tasks": [
        ["ID", "Task", "Days", "Predecessors", "Who"],
        [1, "Survey", 2, None, "Mo"],
        [2, "Design", 3, "1", "Nia"],
        [3, "Order", 4, "1", "Nia"],
        [4, "Strip", 1, "1", "Mo"],
        [5, "Fit", 5, "2, 3", "Mo"],
        [6, "Paint", 2, "4; 5", "Nia"],
    ]
}
CHANTIER = {
    "Planning": [
        ["Responsable", "Antécédents", "Durée", "Tâche", "Code", "Échéance"],
        [None, None, "(jours)", None, None, None],
        ["Léa", "-", "2 j", "Démolir", "A", None],
        ["Léa, Marc", "A", "1,5 j", "Câbler", "B", "12 mars 2027"],
        ["Marc", "A", "3 j", "Plâtrer", "C", None],
        ["Léa", "B+C", "1 j", "Peindre", "D", None],
    ],
    "Congés": [["Qui", "Du", "Au"], ["Marc", date(2027, 3, 3), date(2027, 3, 4)]],
    "Jours fériés": [["Date"], [date(2027, 3, 8)]],
}
WORKSHOP = {
    "Operations": [
        ["Job", "Step", "Machine", "Minutes"],
        *(
            [
                job,
                step + 1,
                ("Saw", "Drill", "Lathe")[(at + step) % 3],
                10 + 5 * ((at + 2 * step) % 4),
            ]
            for at, job in enumerate(("Chair", "Desk", "Shelf"))
            for step in range(3)
        ),
    ]
}
SITE = {
    "Activities": [
        ["Activity", "Duration", "Crew", "Cranes"],
        ["Dig", 2, 3, 1],
        ["Pour", 3, 2, 0],
        ["Wire", 2, 2, 1],
        ["Roof", 1, 1, 1],
    ],
    "Links": [["Predecessor", "Successor", "Lag"], ["Dig", "Pour", 1], ["Pour", "Roof", 2]],
    "Resources": [["Resource", "Available"], ["Crew", 4], ["Cranes", 1]],
}
PROJECTS = ["Solar car", "Robot arm", "Drone", "Bridge", "Radio"]


def _wishes(at):
    return [PROJECTS[(at * at + rank * (1 + at % 4)) % 5] for rank in range(3)]


STUDENTS = {
    "Choices": [
        ["Student", "1st choice", "2nd choice", "3rd choice"],
        *([name, *_wishes(at)] for at, name in enumerate(NAMES[:14])),
    ],
    "Projects": [["Project", "Places"], *([name, 3] for name in PROJECTS)],
}
KURSE = {
    "Angebote": [["Plätze", "Kurs"], *([3, name] for name in PROJECTS)],
    "Wahl": [
        ["Drittwunsch", "Erstwunsch", "Name", "Zweitwunsch"],
        *([w[2], w[0], name, w[1]] for at, name in enumerate(NAMES[:14]) for w in [_wishes(at)]),
    ],
}
RANK_GRID = {
    "Ranks": [
        ["Pupil", *PROJECTS],
        *(
            [name, *(_wishes(at).index(p) + 1 if p in _wishes(at) else None for p in PROJECTS)]
            for at, name in enumerate(NAMES[:14])
        ),
    ],
    "Clubs": [["Club", "Capacity"], *([name, 3] for name in PROJECTS)],
}
RANK_LIST = {
    "People": [["Name"], *([name] for name in NAMES[:14])],
    "Votes": [
        ["Name", "Topic", "Rank"],
        *(
            [name, wish, rank + 1]
            for at, name in enumerate(NAMES[:14])
            for rank, wish in enumerate(_wishes(at))
        ),
    ],
    "Topics": [["Topic", "Max"], *([name, 3] for name in PROJECTS)],
}
CHOICES_ALONE = {"Form": STUDENTS["Choices"]}
REVIEWS = {
    "Papers": [
        ["Paper", "Pages", "Needs"],
        *([f"Paper {at}", 5 + at, ("logic", "graphs")[at % 2]] for at in range(6)),
    ],
    "Reviewers": [
        ["Reviewer", "Max pages", "Skills"],
        [NAMES[0], 20, "logic, graphs"],
        [NAMES[1], 20, "graphs"],
        [NAMES[2], 15, "logic"],
    ],
}
COLEGIO = {
    "Asignaturas": [
        ["Grupo", "Asignatura", "Profesor", "Horas", "Alumnos"],
        *(
            [group, subject, NAMES[at], 3 - at % 2, size]
            for group, size in (("1A", 25), ("1B", 18))
            for at, subject in enumerate(("Lengua", "Arte", "Física"))
        ),
    ],
    "Aulas": [["Aula", "Capacidad"], [101, 30], [102, 20]],
    "No disponible": [["Profesor", "Día"], [NAMES[0], "Lunes"], [NAMES[1], "Viernes"]],
}
EXAMS = {
    "Exams": [
        ["Exam", "Students"],
        *(
            [name, 20 + 10 * at]
            for at, name in enumerate(("Algebra", "Biology", "Civics", "Drawing"))
        ),
    ],
    "Enrolments": [
        ["Student", "Exam"],
        [NAMES[0], "Algebra"],
        [NAMES[0], "Biology"],
        [NAMES[1], "Biology"],
        [NAMES[1], "Civics"],
    ],
    "Sessions": [
        ["Date", "Start", "End"],
        *([feb(day), time(hour), time(hour + 2)] for day in (1, 2) for hour in (9, 14)),
    ],
}
TOWNS = {"Almacén": (0, 0), "Buga": (3, 0), "Cali": (3, 4), "Tuluá": (0, 4), "Yumbo": (-3, 0)}
REPARTO = {
    "Distancias": [
        [None, *TOWNS],
        *(
            [a, *(abs(x - u) + abs(y - v) for u, v in TOWNS.values())]
            for a, (x, y) in TOWNS.items()
        ),
    ],
    "Clientes": [
        ["Cliente", "Kg", "Abre", "Cierra"],
        *([name, 10 * at or None, time(8), time(12)] for at, name in enumerate(TOWNS)),
    ],
    "Furgonetas": [["Furgoneta", "Carga máxima"], ["Grande", 70], ["Chica", 40]],
}
FLEET = {
    "Orders": [
        ["Customer", "X", "Y", "Weight"],
        *([name, *at, 10] for name, at in TOWNS.items() if any(at)),
    ],
    "Depot": [["Name", "Y", "X"], ["Main", 1, 2]],
    "Fleet": [["Type", "Count", "Capacity"], ["Van", 2, 20]],
}
TOUR = {
    "Sites": [
        ["Site", "Latitude", "Longitude"],
        ["Mill", 51.5, -0.1],
        ["Office", 51.6, -0.1],
        ["Quay", 51.6, 0.0],
        ["Yard", 51.5, 0.0],
    ]
}
