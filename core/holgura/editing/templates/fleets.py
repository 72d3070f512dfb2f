"""Puts a depot that has a sheet to itself among the stops, and counts a fleet out."""

from collections.abc import Sequence
from dataclasses import replace

from holgura.importing.merging import texts_of
from holgura.language.sentences.cells import row_names
from holgura.model import Column, Records
from holgura.model.dates import loose
from holgura.model.headings import says

_LARGEST_FLEET = 500


def with_depot_among(tables: Sequence[Records], stops: str, vehicles: str) -> list[Records]:
    """It becomes the first row. That counts as an edit, so a refresh asks before losing it."""
    depots = [t for t in tables if says(t.name, "depot") and t.name not in (stops, vehicles)]
    table = next(each for each in tables if each.name == stops)
    if not depots or len(depots[0].rows) != 1 or row_names(depots[0])[0] in row_names(table):
        return list(tables)
    (depot,), name = depots[0].rows, f"{depots[0].name} {row_names(depots[0])[0]}"
    given = {loose(each.name): cell for each, cell in zip(depots[0].columns, depot, strict=True)}
    row = tuple(
        (0 if each.kind == "number" else name)
        if each.name in (*table.key, table.label)
        else given.get(loose(each.name))
        for each in table.columns
    )
    source = table.source and replace(
        table.source, edited=True, as_read=table.source.as_read or texts_of(table)
    )
    grown = replace(table, rows=(row, *table.rows), source=source)
    return [grown if each is table else each for each in tables]


def with_fleet_spelled_out(tables: Sequence[Records], vehicles: str) -> tuple[list[Records], str]:
    """ "Van, 3" becomes a table of three vans. Also gives the name of the table to use."""
    for table in (each for each in tables if each.name == vehicles):
        numbers = [c for c in table.columns if c.kind == "number" and c.name not in table.key]
        counts = [c for c in numbers if says(c.name, "count") and not says(c.name, "most")]
        many = [n if type(n) is int else 1 for c in counts[:1] for n in table.cells(c.name)]
        if many and max(many) > 1 and sum(many) <= _LARGEST_FLEET:
            kept = [c for c in numbers if c is not counts[0]]
            cells = zip(row_names(table), many, *(table.cells(c.name) for c in kept), strict=True)
            rows = [(f"{name} {at + 1}", *rest) for name, n, *rest in cells for at in range(n)]
            key, name = table.noun or table.name, f"{table.name} ({sum(many)})"
            fleet = Records(name, [Column(key), *kept], rows, key=key, noun=table.noun)
            return [*tables, fleet], name
    return list(tables), vehicles
