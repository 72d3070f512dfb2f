"""Joins the edits made to a table in the project with those made in its workbook."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from holgura.model import Records
from holgura.model.records import RecordCell, cell_text

_Texts = tuple[str, ...]
_Identity = tuple[_Texts, int]


def texts_of(table: Records) -> tuple[_Texts, ...]:
    """The headings, and then each row."""
    headings = tuple(column.name for column in table.columns)
    return (headings, *(tuple(map(cell_text, row)) for row in table.rows))


def merged(ours: Records, theirs: Records) -> Records | None:
    """The workbook's table, `theirs`, with the edits that `ours` has had since it was read.

    `None` if the two disagree, or if it is not known what was read.
    """
    if not (ours.source and ours.source.as_read and theirs.source):
        return None
    base, mine, new = tuple(ours.source.as_read), texts_of(ours), texts_of(theirs)
    source = replace(theirs.source, edited=True, as_read=new)
    if new == base:
        return replace(ours, source=source)
    if mine in (base, new):
        return theirs
    headings = base[0]
    is_whole = all(len(row) == len(headings) for row in base)
    if not is_whole or mine[0] != headings or not set(headings) <= set(new[0]):
        return None
    places = [new[0].index(name) for name in headings]
    rows = _merged_rows(ours, theirs, (base, mine, new), places)
    if rows is None:
        return None
    lists = {column.name for column in ours.columns if column.many}
    columns = [replace(each, many=each.many or each.name in lists) for each in theirs.columns]
    table = replace(theirs, columns=columns, rows=rows, source=source)
    return theirs if texts_of(table) == new else table


def _merged_rows(
    ours: Records, theirs: Records, versions: Sequence[Sequence[_Texts]], places: Sequence[int]
) -> list[list[RecordCell]] | None:
    """`places` says where each of our columns is among theirs."""
    base, mine, new = versions
    key = [base[0].index(name) for name in ours.key if name in base[0]] or range(len(places))
    aligned = [tuple(row[at] for at in places) for row in new[1:]]
    was, here, there = (_identified(rows, key) for rows in (base[1:], mine[1:], aligned))
    added = here.keys() - was.keys() - there.keys()
    # A row that is gone from both sides may have been retyped here as one of those added.
    if added and was.keys() - here.keys() - there.keys():
        return None
    if any(here[each] != was[each] for each in (was.keys() & here.keys()) - there.keys()):
        return None
    own = dict(zip(here, ours.rows, strict=True))
    rows: list[list[RecordCell]] = []
    for (identity, texts), cells in zip(there.items(), theirs.rows, strict=True):
        row, before = list(cells), was.get(identity, ("",) * len(places))
        if identity not in here and identity in was:
            if texts != before:
                return None
            continue
        for at, text in enumerate(here.get(identity, ())):
            if text != before[at]:
                if texts[at] not in (before[at], text):
                    return None
                row[places[at]] = own[identity][at]
        rows.append(row)
    for position, identity in enumerate(here):
        if identity in added:
            by_place = dict(zip(places, own[identity], strict=True))
            rows.insert(position, [by_place.get(at) for at in range(len(theirs.columns))])
    return rows


def _identified(rows: Sequence[_Texts], key: Sequence[int]) -> dict[_Identity, _Texts]:
    """Rows with the same key are told apart by their order."""
    seen: Counter[_Texts] = Counter()
    found: dict[_Identity, _Texts] = {}
    for row in rows:
        name = tuple(row[at] for at in key)
        seen[name] += 1
        found[name, seen[name]] = row
    return found
