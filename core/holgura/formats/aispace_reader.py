"""Reads the CSP XML files of AIspace's consistency applet."""

import re
from dataclasses import replace
from itertools import product
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from holgura.base.checkpoint import Checkpoint
from holgura.base.errors import FileError, LimitError, at_line
from holgura.base.limits import MAX_DEPTH, capped_product, too_deep
from holgura.base.messages import Message
from holgura.formats.files import FilePath, Warn
from holgura.language.collections import check_table
from holgura.language.syntax.spelling import set_text
from holgura.language.syntax.tokens import quote_name
from holgura.model import Constraint, Model, Table, Variable
from holgura.model.items import PlainValue, Position

# Each built-in relation between two variables, and its complement.
_RELATIONS = {
    "equals": ("{} = {}", "{} != {}"),
    "lessthan": ("{} < {}", "{} >= {}"),
    "greaterthan": ("{} > {}", "{} <= {}"),
    "and": ("{} and {}", "not ({} and {})"),
    "or": ("{} or {}", "not ({} or {})"),
    "xor": ("{} xor {}", "{} <-> {}"),
    "implies": ("{} -> {}", "not ({} -> {})"),
}
# Every element gets a copy of them. AIspace's own come to a few words.
_LONGEST_DEFAULTS = 200
_TRUTHS = {"t": True, "true": True, "f": False, "false": False}
_NUMBER = r"\s*([-+]?\d{1,9}(?:\.\d*)?(?:[eE][-+]?\d{1,2})?)\s*"
_POSITION = re.compile(rf"position\s*=\s*\({_NUMBER},{_NUMBER}\)")


def read_aispace(text: str, path: FilePath, warn: Warn, checkpoint: Checkpoint) -> Model:
    return _Reader(path, warn, checkpoint).read(text)


def _text(element: Element | None) -> str:
    return "" if element is None else (element.text or "").strip()


def _position(element: Element) -> Position | None:
    found = (_POSITION.fullmatch(_text(each)) for each in element.findall("PROPERTY"))
    return next(((float(each[1]), float(each[2])) for each in found if each), None)


class _Reader:
    def __init__(self, path: FilePath, warn: Warn, checkpoint: Checkpoint) -> None:
        self._path, self._warn, self._checkpoint = path, warn, checkpoint
        self._lines: dict[Element, int] = {}
        self._values: dict[str, list[PlainValue]] = {}
        self._names: dict[str, str] = {}
        self._cells = 0

    def read(self, text: str) -> Model:
        root = self._parse(text)
        csp = root.find("CSP")
        if root.tag != "CSPIF" or csp is None:
            raise self._fault(
                root, Message("this is not an AIspace CSP file, which has <CSPIF> and <CSP>")
            )
        for each in csp:
            if each.tag not in ("NAME", "DESCRIPTION", "VARIABLE", "CONSTRAINT", "PROPERTY"):
                raise self._fault(each, Message("<{tag}> is not part of the format", tag=each.tag))
        variables = self._without_clashes([self._variable(e) for e in csp.findall("VARIABLE")])
        return Model(
            name=_text(csp.find("NAME")),
            description="\n\n".join(filter(None, map(_text, csp.findall("DESCRIPTION/*")))),
            variables=variables,
            constraints=[self._constraint(each) for each in csp.findall("CONSTRAINT")],
        )

    def _parse(self, text: str) -> Element:
        """Entities are refused, so a file can neither swell nor pull in another."""
        parser, builder = expat.ParserCreate("utf-8"), TreeBuilder()
        body = text.lstrip()
        skipped_lines = text.count("\n", 0, len(text) - len(body))
        depth = declared = 0

        def refuse(cause: str) -> None:
            raise FileError(
                self._path,
                cause,
                at_line(parser.CurrentLineNumber + skipped_lines),
            )

        def start(tag: str, attributes: dict[str, str]) -> None:
            nonlocal depth
            if (depth := depth + 1) > MAX_DEPTH:
                refuse(too_deep())
            self._lines[builder.start(tag, attributes)] = parser.CurrentLineNumber + skipped_lines

        def end(tag: str) -> None:
            nonlocal depth
            self._checkpoint()
            depth -= 1
            builder.end(tag)

        def declare_attribute(
            _tag: str, name: str, _type: str, default: str | None, _: int
        ) -> None:
            nonlocal declared
            if (declared := declared + len(name) + len(default or "")) > _LONGEST_DEFAULTS:
                refuse(
                    Message(
                        "the attribute defaults pass the limit of {limit} characters",
                        limit=_LONGEST_DEFAULTS,
                    )
                )

        def refuse_entity(*_details: object) -> None:
            refuse(Message("XML entities are not allowed"))

        parser.StartElementHandler = start
        parser.EndElementHandler = end
        parser.AttlistDeclHandler = declare_attribute
        parser.CharacterDataHandler = builder.data
        parser.EntityDeclHandler = parser.SkippedEntityHandler = refuse_entity
        try:
            parser.Parse(body.encode(), True)
        except expat.ExpatError as error:
            cause = Message(
                "this is not well-formed XML: {code}", code=expat.ErrorString(error.code)
            )
            raise FileError(self._path, cause, at_line(error.lineno + skipped_lines)) from None
        return builder.close()

    def _variable(self, element: Element) -> Variable:
        name = _text(element.find("NAME"))
        if not name or name in self._values:
            raise self._fault(
                element, Message('every variable needs a name of its own, not "{name}"', name=name)
            )
        kind = element.get("TYPE", "").strip()
        values = self._values[name] = [self._value(e, kind) for e in element.findall("VALUE")]
        if not values or len(set(values)) < len(values):
            raise self._fault(
                element, Message('"{name}" needs at least one value, and each only once', name=name)
            )
        return Variable(name, set_text(values), position=_position(element))

    def _value(self, element: Element, kind: str) -> PlainValue:
        text = _text(element)
        if kind.lower() == "string" and text:
            return text
        if kind.lower() == "boolean" and text.lower() in _TRUTHS:
            return _TRUTHS[text.lower()]
        if kind.lower() == "integer" and re.fullmatch(r"[-+]?\d{1,18}", text):
            return int(text)
        cause = Message(
            '"{text}" is not a value of the type "{kind}" (Integer, Boolean or String)',
            text=text,
            kind=kind,
        )
        raise self._fault(element, cause)

    def _without_clashes(self, variables: list[Variable]) -> list[Variable]:
        """In a formula, a variable and a value cannot share a name."""
        values = {value for each in self._values.values() for value in each}
        taken = values | self._values.keys()
        for old in self._values:
            name = old
            while old in values and name in taken:
                name += "_"
            taken.add(name)
            self._names[old] = name
            if name != old:
                self._warn(
                    Message(
                        'the variable "{old}" is now "{name}", because a value has its name',
                        old=old,
                        name=name,
                    )
                )
        return [replace(each, name=self._names[each.name]) for each in variables]

    def _constraint(self, element: Element) -> Constraint:
        given = [_text(each) for each in element.findall("GIVEN")]
        if unknown := [name for name in given if name not in self._values]:
            raise self._fault(
                element, Message('there is no variable "{unknown}"', unknown=unknown[0])
            )
        scope = [quote_name(self._names[name]) for name in given]
        kind, arguments = element.get("TYPE", "").strip(), _text(element.find("ARGS"))
        name, position = _text(element.find("CUSTOMNAME")), _position(element)
        if kind.lower() == "custom" and given and not arguments:
            table = Table(scope, self._allowed_rows(element, given))
            return Constraint(table=table, name=name, position=position)
        if kind.lower() in _RELATIONS and len(scope) == 2 and arguments in ("", "complement"):
            formula = _RELATIONS[kind.lower()][bool(arguments)].format(*scope)
            return Constraint(formula, name=name, position=position)
        usage = Message("{count} variable(s)", count=len(scope))
        if arguments:
            usage = Message(
                '{given} with the arguments "{arguments}"', given=usage, arguments=arguments
            )
        cause = Message(
            'Holgura does not read "{kind}" on {given}; make it a Custom constraint',
            kind=kind,
            given=usage,
        )
        raise self._fault(element, cause)

    def _allowed_rows(self, element: Element, given: list[str]) -> list[list[PlainValue]]:
        """The table has a T or an F for each tuple, and the last variable changes fastest."""
        marks = _text(element.find("TABLE")).lower().split()
        domains = [self._values[name] for name in given]
        size = capped_product(map(len, domains))
        if len(marks) != size or not set(marks) <= _TRUTHS.keys():
            raise self._fault(
                element, Message("the table needs {size:,} entries, each T or F", size=size)
            )
        self._cells += sum(map(_TRUTHS.__getitem__, marks)) * (len(given) + 1)
        try:
            check_table(self._cells)
        except LimitError as error:
            raise self._fault(element, error.cause) from None
        tuples = product(*domains)
        return [[*row, "allowed"] for row, mark in zip(tuples, marks, strict=True) if _TRUTHS[mark]]

    def _fault(self, element: Element, cause: str) -> FileError:
        return FileError(self._path, cause, at_line(self._lines[element]))
