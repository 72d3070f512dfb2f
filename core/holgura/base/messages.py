"""What the core says to users: English text that remembers its template and its arguments.

The window looks the template up in its catalogue and fills it again, so nothing ever parses
finished text. The catalogue is collected from the source, so a template must be a literal.
"""

from collections.abc import Callable, Iterable
from string import Formatter
from typing import NamedTuple, Self

Argument = str | int | float

# Python refuses to print a number of thousands of digits, and nobody would read it.
LARGEST_SPELLED = 10**24
_KEPT_AT_EACH_END = 400


class Wording(NamedTuple):
    """A language: how it says each English template, and what it puts between thousands."""

    translate: Callable[[str], str]
    thousands: str


_ENGLISH = Wording(str, ",")


class Message(str):
    """`Message('"{name}" is not a value', name=name)` is that text, and can be said again.

    An argument that is a message is translated in turn, and any other text is passed on untouched,
    since it may be the user's. `{count:,}` is a number with its thousands grouped. A template with
    no arguments is taken as it stands, so its braces are not doubled.
    """

    template: str
    arguments: dict[str, Argument]

    def __new__(cls, template: str, /, **arguments: object) -> Self:
        kept = {name: _argument(value) for name, value in arguments.items()}
        message = super().__new__(cls, cls._filled(template, kept, _ENGLISH))
        message.template, message.arguments = template, kept
        return message

    def __getnewargs_ex__(self) -> tuple[tuple[str], dict[str, Argument]]:
        return (self.template,), self.arguments

    def worded(self, wording: Wording) -> str:
        return self._filled(wording.translate(self.template), self.arguments, wording)

    @staticmethod
    def _filled(template: str, arguments: dict[str, Argument], wording: Wording) -> str:
        if not arguments:
            return template
        parts = []
        for literal, name, style, _ in Formatter().parse(template):
            parts.append(literal)
            if name is not None:
                parts.append(_argument_text(arguments[name], style or "", wording))
        return "".join(parts)


class _OneLine(Message):
    @staticmethod
    def _filled(template: str, arguments: dict[str, Argument], wording: Wording) -> str:
        return _shortened(Message._filled(template, arguments, wording))


def _argument(value: object) -> Argument:
    """Only texts and numbers are kept, so that a message pickles and keeps no model alive."""
    if isinstance(value, str) or type(value) is int or type(value) is float:
        return value
    message = getattr(value, "message", None)
    return message if isinstance(message, Message) else str(value)


def _argument_text(value: Argument, style: str, wording: Wording) -> str:
    if isinstance(value, Message):
        return str(value) if wording is _ENGLISH else value.worded(wording)
    if style != ",":
        return format(value, style)
    if isinstance(value, str):
        value = int(value)
    if value > LARGEST_SPELLED:
        return Message("over 10^24").worded(wording)
    return f"{value:,}".replace(",", wording.thousands)


def _shortened(text: str) -> str:
    if len(text) > 2 * _KEPT_AT_EACH_END:
        text = f"{text[:_KEPT_AT_EACH_END]} ... {text[-_KEPT_AT_EACH_END:]}"
    return " ".join(text.splitlines())


def one_line(text: str) -> str:
    """Messages quote the input, which may be megabytes long and hold line ends."""
    return text if _shortened(text) == text else _OneLine("{text}", text=text)


def joined(separator: str, parts: Iterable[object]) -> Message:
    """As `separator.join(parts)`, but the parts stay messages. The separator is punctuation."""
    arguments = {f"part{number}": part for number, part in enumerate(parts)}
    return Message(separator.join(f"{{{name}}}" for name in arguments), **arguments)


def either(parts: Iterable[object]) -> Message:
    """The parts as "a, b or c"."""
    *others, last = parts
    if not others:
        return joined("", [last])
    return Message("{one} or {other}", one=joined(", ", others), other=last)


def verbatim(text: object) -> Message:
    """Another program's words, or the user's, which no catalogue holds."""
    return Message("{text}", text=text)
