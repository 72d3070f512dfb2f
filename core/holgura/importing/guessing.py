"""Guesses a plan from a sheet's headings and shape."""

from collections import Counter
from collections.abc import Sequence
from itertools import takewhile

from holgura.base.errors import FileError
from holgura.base.messages import Message
from holgura.importing.numbers import is_number, readings
from holgura.importing.plans import COST_HEADINGS, IGNORE, ROLES, Plan, SheetKind
from holgura.importing.sheets import Row, Sheet, SheetCell, folded

_SEARCHED_ROWS = 50
_NAME = "name|id|nombre"

# Per kind, the headings in English and Spanish that announce each role; the likeliest first.
_HEADINGS: dict[SheetKind, dict[str, str]] = {
    "variables": {
        "name": f"variable|variable name|variables|var|{_NAME}",
        "domain": "domain|values|range|dominio|valores",
        "low": "low|min|minimum|from|lower|lower bound|minimo|desde",
        "high": "high|max|maximum|to|upper|upper bound|maximo|hasta",
        "index": "index|indices|indice",
    },
    "constraints": {
        "formula": "formula|expression|condition|constraint|constraints|rule|restriccion|regla",
        "left": "left|left side|lhs|izquierda",
        "relation": "relation|operator|op|comparison|relacion|operador",
        "right": "right|right side|rhs|derecha",
        "name": f"{_NAME}|label|constraint|rule|restriccion|regla",
        "penalty": "penalty|penalty factor|weight|beta|β|penalizacion|peso",
        "repeat": "repeat|for|for each|repetir|para",
        "measure": "measure|medida",
        "enabled": "enabled|active|activa",
    },
    "constants": {"name": f"{_NAME}|constant|parameter|constante", "value": "value|valor"},
    "table": {"level": f"level|valuation|preference|rating|nivel|preferencia|{COST_HEADINGS}"},
}
_NOTE_HEADINGS = ("note", "notes", "comment", "comments", "remarks", "notas", "comentario")


def guess_plan(sheet: Sheet, kind: SheetKind | None = None, header_row: int | None = None) -> Plan:
    """Guesses what is not given. Raises `FileError` only if it cannot tell the kind."""
    if header_row is not None and not 0 <= header_row <= sheet.rows[-1][0].row:
        raise FileError(
            sheet.source, Message("there is no row {header_row}", header_row=header_row)
        )
    searched = [row[0].row for row in sheet.rows[:_SEARCHED_ROWS]]
    for row in searched if header_row is None else [header_row]:
        for candidate in _HEADINGS:
            if kind in (None, candidate):
                plan = _plan_by_headings(sheet, candidate, row)
                if plan.complete and (candidate != "table" or "level" in plan.roles):
                    return plan
    first = _first_full_row(sheet)
    if kind is None:
        if not any("\\" in cell.text for cell in first):
            kinds = ", ".join(ROLES)
            cause = Message(
                "the headings do not tell what the sheet holds; choose one of {kinds}, "
                "or import it as records",
                kinds=kinds,
            )
            raise FileError(sheet.source, cause, Message("row {row}", row=first[0].row))
        kind = "matrix"
    if header_row is None:
        numbers = all(is_number(cell) for cell in first if cell.text)
        has_corner = sum(bool(cell.text) for cell in first) < len(_used_columns(sheet, first))
        header_row = 0 if numbers and not has_corner else first[0].row
    if kind in _HEADINGS:
        return _plan_by_headings(sheet, kind, header_row)
    return _plan_by_shape(sheet, kind, header_row)


def _without_remark(heading: str) -> str:
    """`penalty` for `penalty (0 to 1)` and for `penalty:`."""
    if heading.endswith(")") and "(" in heading:
        return heading.partition("(")[0].rstrip()
    return heading.rstrip(" :*?")


def _plan_by_headings(sheet: Sheet, kind: SheetKind, header_row: int) -> Plan:
    headings = [_without_remark(folded(cell.text)) for cell in sheet.row(header_row)]
    roles = [IGNORE] * sheet.width
    for role, words in _HEADINGS[kind].items():
        free = [at for at, taken in enumerate(roles) if taken == IGNORE]
        matches = [at for word in words.split("|") for at in free if headings[at] == word]
        if matches:
            roles[matches[0]] = role
    if kind == "table":
        for at, heading in enumerate(headings):
            if roles[at] == IGNORE and heading and heading not in _NOTE_HEADINGS:
                roles[at] = "variable"
    return Plan(kind, header_row, tuple(roles))


def _plan_by_shape(sheet: Sheet, kind: SheetKind, header_row: int) -> Plan:
    headings = sheet.row(header_row)
    top = headings if header_row else _first_full_row(sheet)
    columns = _used_columns(sheet, top)
    roles = [IGNORE] * sheet.width
    for column in columns:
        heading = folded(headings[column - 1].text)
        if (heading or not header_row) and heading not in _NOTE_HEADINGS:
            roles[column - 1] = "values"
    if corners := [cell.column for cell in headings if "\\" in cell.text]:
        roles[corners[0] - 1] = "label"
    elif len(columns) > 1:
        first = [row[columns[0] - 1] for row in sheet.rows_below(header_row)]
        used_headings = [headings[column - 1] for column in columns] if header_row else []
        if kind == "matrix" or _holds_labels(first, used_headings):
            roles[columns[0] - 1] = "label"
    return Plan(kind, header_row, tuple(roles))


def _holds_labels(cells: Sequence[SheetCell], headings: Sequence[SheetCell]) -> bool:
    texts = [cell.text for cell in cells if cell.text]
    if not any(map(is_number, cells)):
        return len(set(texts)) == len(texts)
    if not headings:
        return False
    corner = headings[0].text
    numbers = {number for cell in cells for number in readings(cell).values()}
    counting = numbers == set(range(1, len(texts) + 1))
    return not corner or counting or is_number(headings[1])


def _first_full_row(sheet: Sheet) -> Row:
    """The first row that is no title: it is as wide as most, save for an empty corner."""
    rows = sheet.rows[:_SEARCHED_ROWS]
    ends = [max(cell.column for cell in row if cell.text) for row in rows]
    usual_end = max(Counter(ends).items(), key=lambda item: (item[1], item[0]))[0]
    full = [row for row, end in zip(rows, ends, strict=True) if end >= usual_end]
    if len(_used_columns(sheet, full[0])) == 1:
        # In a single column of numbers, the heading is the last text above them.
        texts = list(takewhile(lambda row: not is_number(row[usual_end - 1]), full))
        if 0 < len(texts) < len(full):
            return texts[-1]
    return full[0]


def _used_columns(sheet: Sheet, top: Row) -> list[int]:
    """The columns with something in them, from this row down."""
    rows = sheet.rows_below(top[0].row - 1)
    return sorted({cell.column for row in rows for cell in row if cell.text})
