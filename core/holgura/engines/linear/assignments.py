"""Between the codes of a problem's variables and the values of a linear model's columns."""

from collections.abc import Sequence

from holgura.engines.linear.box import Box
from holgura.engines.linear.model import Encoding, LinearModel

# A literal above this is taken as chosen.
CHOSEN = 0.99


def codes_at(model: LinearModel, values: Sequence[float]) -> list[int | None]:
    """None for a variable that the values leave undecided, or that is real."""
    return [_code_at(model, encoding, values) for encoding in model.encodings]


def _code_at(model: LinearModel, encoding: Encoding, values: Sequence[float]) -> int | None:
    if len(encoding.values) > 2:
        [first] = encoding.literals[0].terms
        shares = values[first : first + len(encoding.values)]
        return encoding.values[shares.index(top)] if (top := max(shares)) > CHOSEN else None
    if len(encoding.values) == 1:
        return encoding.values[0]
    column = _column(encoding)
    nearest = round(values[column]) if model.whole[column] else None
    if nearest is None or abs(values[column] - nearest) > 1 - CHOSEN:
        return None
    return encoding.values[nearest > 0] if encoding.values else nearest


def fix_codes(model: LinearModel, codes: Sequence[int | None], box: Box) -> list[int]:
    """Narrows the box to the codes that are given, and lists the columns that it fixed."""
    changed: list[int] = []
    for encoding, code in zip(model.encodings, codes, strict=True):
        if code is None:
            continue
        if encoding.values:
            literal = encoding.literals[encoding.values.index(code)]
            fixed = {column: int(sign > 0) for column, sign in literal.terms.items()}
        else:
            fixed = {_column(encoding): code}
        for column, value in fixed.items():
            box.narrow(column, value, value)
        changed += fixed
    return changed


def excluded_ranges(model: LinearModel, box: Box, earlier: Box) -> list[tuple[int, int, int]]:
    """A variable and a range of codes, for what the box rules out and the earlier one did not."""
    found = []
    for variable, encoding in enumerate(model.encodings):
        if len(encoding.values) > 2:
            [first] = encoding.literals[0].terms
            own = zip(encoding.values, box.highs[first : first + len(encoding.values)], strict=True)
            found += [(variable, code, code) for code, high in own if not high]
        elif len(encoding.values) == 2 and box.lows[at := _column(encoding)] == box.highs[at]:
            code = encoding.values[box.lows[at] == 0]
            found.append((variable, code, code))
        if not encoding.values and model.whole[column := _column(encoding)]:
            if box.lows[column] > earlier.lows[column]:
                found.append((variable, int(model.lows[column]), int(box.lows[column]) - 1))
            if box.highs[column] < earlier.highs[column]:
                found.append((variable, int(box.highs[column]) + 1, int(model.highs[column])))
    return found


def _column(encoding: Encoding) -> int:
    """Of a variable with two literals, or with none."""
    form = encoding.literals[-1] if encoding.values else encoding.amount
    assert form is not None
    return next(iter(form.terms))
