"""Values as users type them."""

from collections.abc import Iterable

from holgura.language.syntax.tokens import quote_name
from holgura.model import Value
from holgura.model.intervals import Interval


def value_text(value: Value | Interval) -> str:
    return str(value).lower() if isinstance(value, bool) else str(value)


def set_text(values: Iterable[Value]) -> str:
    """The domain that has these values, as it would be typed."""
    words = (quote_name(each) if isinstance(each, str) else value_text(each) for each in values)
    return "{" + ", ".join(words) + "}"
