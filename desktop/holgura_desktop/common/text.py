"""Translation, and keeping what users typed from being read as markup."""

import math
import re
import textwrap
from decimal import Context, Decimal
from fractions import Fraction
from html import escape

from PySide6.QtCore import QCoreApplication

from holgura.base.errors import HolguraError
from holgura.editing.kinds import BLANK
from holgura.editing.unfilled import as_in_a_form
from holgura.language.syntax.spelling import value_text
from holgura.model import Constraint, Value, Variable
from holgura.model.decimals import decimal_text
from holgura.model.intervals import Interval
from holgura.model.product_semiring import OwnLevel, Valuation
from holgura_desktop.translation.core_messages import message_text
from holgura_desktop.translation.languages import WINDOW, regrouped

_LONGEST_TIP_LINE = 400
_LEAST_ROUNDED = 10**30
_LAST_COMPARISON = re.compile(r" [=≠<≤>≥] [^=≠<≤>≥]*$")


def tr(text: str) -> str:
    return QCoreApplication.translate(WINDOW, text)


def values_text(count: int) -> str:
    """The size of a domain, which for sets can have thousands of digits."""
    if count.bit_length() > 64:
        return tr("2^{n} values or more").format(n=count.bit_length() - 1)
    return counted(count, tr("{n} value"), tr("{n} values"))


def number_text(number: int) -> str:
    """Free variables can multiply a count to thousands of digits."""
    return regrouped(f"{number:,}") if number < _LEAST_ROUNDED else f"≈{Decimal(number):.3e}"


def counted(number: int, one: str, many: str) -> str:
    """Picks the wording for this number, and fills its `{n}` in."""
    return (one if number == 1 else many).format(n=number_text(number))


def solutions_text(count: int) -> str:
    return counted(count, tr("{n} solution"), tr("{n} solutions"))


def shortened(text: str, most: int) -> str:
    text = " ".join(text[: 2 * most].split())
    return text if len(text) <= most else text[: most - 1] + "…"


def abridged(formula: str, most: int) -> str:
    """Cuts from the middle, and keeps the last comparison whole: it says what is asked for."""
    text = " ".join(formula.split()) if len(formula) < 2000 else f"{formula[:900]} {formula[-900:]}"
    if len(text) <= most:
        return text
    comparison = _LAST_COMPARISON.search(text)
    kept = len(comparison[0]) if comparison and len(comparison[0]) <= most * 0.6 else 0
    tail = min(most - 2, kept + (most - kept) // 3)
    head, end = text[: most - 1 - tail], text[len(text) - tail :]
    # Half a name would read as another name, so it goes whole where enough is left without it.
    if text[len(head)].isalnum() and len(whole := re.sub(r"\w+$", "", head)) > len(head) / 2:
        head = whole
    if text[-tail - 1].isalnum() and len(whole := re.sub(r"^\w+", "", end)) > len(end) / 2:
        end = whole
    return f"{head.rstrip()}…{end}"


def formula_lines(formula: str, letters: int, most_lines: int) -> list[str]:
    """Lines of about equal length, and none for an empty text."""
    text = abridged(formula, letters * most_lines)
    if len(text) <= letters:
        return [text] if text else []
    lines = math.ceil(len(text) / letters)
    for width in range(math.ceil(len(text) / lines), 2 * letters, 2):
        if len(wrapped := textwrap.wrap(text, width, break_on_hyphens=False)) <= lines:
            break
    return wrapped


def plain_tip(*lines: str) -> str:
    """Qt guesses whether a tooltip is markup, so the only safe tooltip is escaped markup."""
    body = "<br>".join(escape(shortened(line, _LONGEST_TIP_LINE)) for line in lines if line)
    return f"<qt>{body}</qt>" if body else ""


def without_mnemonics(text: str) -> str:
    return text.replace("&", "&&")


def sentence(text: str) -> str:
    return text[:1].upper() + text[1:]


def sentences(*texts: str) -> str:
    """Whole sentences in a row; empty ones are left out."""
    return " ".join(filter(None, texts))


def cause_text(error: HolguraError) -> str:
    return sentence(message_text(as_in_a_form(error).cause))


def level_text(level: Fraction | Decimal | float) -> str:
    return "∞" if isinstance(level, float) else decimal_text(level)


def brief_text(level: Fraction | Decimal | float, has_reals: bool, digits: int = 6) -> str:
    """Rounds the fifteen digits that reals bring. The table and the exports keep them all."""
    text = level_text(level)
    if not has_reals or len(text) <= digits + 4 or isinstance(level, OwnLevel | Valuation):
        return text
    rounded = Context(prec=digits).normalize(Decimal(text))
    return "≈" + format(rounded, "f" if abs(rounded.adjusted()) <= digits else "g")


def brief_value(value: Value | Interval, digits: int = 6) -> str:
    """A value for a drawing. A real one is rounded; the table and the exports keep every digit."""
    if not isinstance(value, Interval):
        return value_text(value)
    low, high = (f"{end + 0.0:.{digits}g}" for end in value)
    if low == high:
        return low if value.low == value.high == float(low) else f"≈{low}"
    near_zero = max(map(abs, value)) < 10**-digits and value.low <= 0 <= value.high
    return "≈0" if near_zero else f"{low}..{high}"


def seconds_text(seconds: float) -> str:
    number = f"{seconds:.3f}" if seconds < 1 else regrouped(f"{seconds:,.1f}")
    return tr("{s} s").format(s=number)


def variable_title(variable: Variable) -> str:
    index = ", ".join(text if len(text) <= 14 else "…" for text in variable.index)
    return f"{variable.name}[{index}]" if variable.index else variable.name


def penalty_words(constraint: Constraint) -> str:
    """The penalty as typed, or nothing for a constraint without one."""
    penalty = constraint.penalty if constraint.table is None else None
    return decimal_text(penalty) if isinstance(penalty, Decimal) else penalty or ""


def constraint_text(constraint: Constraint) -> str:
    """The rule itself, with the signs of print."""
    if constraint.table is not None:
        return tr("table of {names}").format(names=", ".join(constraint.table.scope))
    text = with_printed_signs(constraint.formula.replace(BLANK, "?"))
    return text if text.strip() else tr("(empty)")


def with_printed_signs(formula: str) -> str:
    for typed, printed in ((" != ", " ≠ "), (" <= ", " ≤ "), (" >= ", " ≥ ")):
        formula = formula.replace(typed, printed)
    return formula
