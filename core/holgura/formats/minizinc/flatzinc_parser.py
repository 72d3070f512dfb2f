"""Reads the text of a FlatZinc file into its items, with parameters replaced by their values."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from decimal import Decimal
from itertools import islice
from typing import NamedTuple, TypeAlias

from holgura.base.errors import FileError, FormulaError, LimitError, at_line
from holgura.base.limits import (
    MAX_DEPTH,
    MAX_DIGITS,
    MAX_FLATZINC_NAME,
    capped_product,
    excess,
    too_deep,
)
from holgura.base.messages import Message
from holgura.formats.files import FilePath
from holgura.formats.words import check_word_count
from holgura.language.budget import CHARACTERS_PER_STEP, StepBudget
from holgura.language.ranges import Ranges
from holgura.model.decimals import parse_decimal

_TOKEN = re.compile(
    r"""%[^\r\n]*|("(?:[^"\\\n]++|\\.)*+"?|[A-Za-z_]\w*|-?0x[0-9a-fA-F]+|-?0o[0-7]+"""
    r"""|-?\d+(?:\.\d+)?(?:[eE][-+]?\d+)?|::|\.\.|\S)""",
    re.ASCII,
)
_INTEGER = re.compile(r"-?[0-9]+")


class RealRange(NamedTuple):
    low: Decimal
    high: Decimal


class Annotation(NamedTuple):
    name: str
    arguments: list["Expression"]


@dataclass(eq=False, slots=True)
class FlatVariable:
    """`kind` is `int`, `bool`, `float` or `set`. A set's `domain` holds its possible members."""

    name: str
    kind: str
    domain: "Expression | None"
    at: int


# A set of floats is a list of the ranges in it.
Expression: TypeAlias = (
    "bool | int | Decimal | str | Ranges | RealRange | FlatVariable | Annotation | list[Expression]"
)


class Call(NamedTuple):
    """A constraint. `at` is the number of its first token."""

    name: str
    arguments: list[Expression]
    annotations: list[Annotation]
    at: int


class Output(NamedTuple):
    """`ranges` is None for a single variable."""

    name: str
    ranges: list[Ranges] | None
    items: list[Expression]


@dataclass(slots=True)
class FlatModel:
    variables: list[FlatVariable] = field(default_factory=list)
    constraints: list[Call] = field(default_factory=list)
    outputs: list[Output] = field(default_factory=list)
    sense: str = ""
    objective: Expression = 0
    search: list[Annotation] = field(default_factory=list)


class FlatZincParser:
    def __init__(self, text: str, path: FilePath) -> None:
        self._text, self._path = text, path
        check_word_count(text, path, _TOKEN.findall)
        self._tokens: list[str] = [*filter(None, _TOKEN.findall(text)), ""]
        self._at = self._depth = 0
        self._meanings: dict[str, Expression] = {"true": True, "false": False}
        self._model = FlatModel()
        self._budget = StepBudget()
        # The steps that each use of an array or a set takes, since it is written out at each.
        self._weights: dict[str, int] = {}

    def fault(self, cause: str, at: int | None = None) -> FileError:
        """About the token with this number, or else the last one taken."""
        matches = (match for match in _TOKEN.finditer(self._text) if match[1])
        token = next(islice(matches, max(0, self._at - 1) if at is None else at, None), None)
        before = self._text[: token.start()] if token else self._text.rstrip()
        line = max(before.count("\n"), before.count("\r")) + 1
        return FileError(self._path, cause, at_line(line))

    def parse(self) -> FlatModel:
        try:
            return self._items()
        except FormulaError as error:
            raise self.fault(error.cause) from None

    def _items(self) -> FlatModel:
        while not self._model.sense:
            if self._skip("predicate"):
                while self._take(Message("the end of the predicate")) != ";":
                    pass
                continue
            if self._skip("constraint"):
                self._constraint()
            elif self._skip("solve"):
                self._solve()
            elif self._tokens[self._at]:
                self._declaration()
            else:
                raise self.fault(Message("the file ends before its solve item"))
            self._expect(";")
        if self._tokens[self._at]:
            raise self.fault(Message("nothing may follow the solve item"), self._at)
        return self._model

    def _take(self, what: str) -> str:
        if not (token := self._tokens[self._at]):
            raise self.fault(Message("the file ends before {what}", what=what))
        self._at += 1
        return token

    def _skip(self, token: str) -> bool:
        found = self._tokens[self._at] == token
        self._at += found
        return found

    def _expect(self, *tokens: str) -> None:
        for token in tokens:
            if (found := self._take(f'"{token}"')) != token:
                raise self.fault(
                    Message('expected "{token}" but found "{found}"', token=token, found=found[:40])
                )

    def _name(self) -> str:
        if not (token := self._take(Message("a name"))).isidentifier():
            raise self.fault(Message('expected a name but found "{token}"', token=token[:40]))
        if len(token) > MAX_FLATZINC_NAME:
            raise LimitError(excess(len(token), Message("characters in a name"), MAX_FLATZINC_NAME))
        return token

    def _constraint(self) -> None:
        at, name = self._at, self._name()
        self._expect("(")
        arguments = self._listed(")", self._value)
        self._model.constraints.append(Call(name, arguments, self._annotations(), at))

    def _solve(self) -> None:
        model = self._model
        model.search = self._annotations()
        model.sense = self._take(Message("the goal"))
        if model.sense in ("minimize", "maximize"):
            model.objective = self._value()
        elif model.sense != "satisfy":
            raise self.fault(
                Message(
                    'expected satisfy, minimize or maximize but found "{sense}"', sense=model.sense
                )
            )

    def _declaration(self) -> None:
        index = None
        if self._skip("array"):
            self._expect("[")
            index = self._value()
            self._expect("]", "of")
        is_variable = self._skip("var")
        kind, domain = self._type()
        self._expect(":")
        at, name = self._at, self._name()
        if name in self._meanings:
            raise self.fault(Message('"{name}" is declared twice', name=name))
        annotations = dict(self._annotations())
        value = self._value() if self._skip("=") else None
        if index is not None:
            if not (isinstance(index, Ranges) and isinstance(value, list)):
                raise self.fault(
                    Message('the array "{name}" needs a range and a list of items', name=name), at
                )
            if index.size != len(value):
                raise self.fault(
                    Message(
                        '"{name}" should have {size} items, not {count}',
                        name=name,
                        size=index.size,
                        count=len(value),
                    ),
                    at,
                )
        elif value is None:
            if not is_variable:
                raise self.fault(Message('the parameter "{name}" has no value', name=name), at)
            value, domain = FlatVariable(name, kind, domain, at), None
            self._model.variables.append(value)
        items = value if index is not None and isinstance(value, list) else [value]
        self._weights[name] = sum(map(_weight, items))
        if domain is not None:
            self._budget.spend(len(items) * _weight(domain))
            within = "set_subset" if kind == "set" else "float_dom" if kind == "float" else "set_in"
            for item in items:
                self._model.constraints.append(Call(within, _within(kind, item, domain), [], at))
        self._meanings[name] = value
        self._note_output(name, annotations, items, at)

    def _note_output(
        self, name: str, annotations: dict[str, list[Expression]], items: list[Expression], at: int
    ) -> None:
        if "output_var" in annotations:
            self._model.outputs.append(Output(name, None, items))
        for listed in annotations.get("output_array", ()):
            index = listed if isinstance(listed, list) else [listed]
            ranges = [each for each in index if isinstance(each, Ranges)]
            size = capped_product(each.size for each in ranges)
            self._budget.spend(len(items) * len(ranges))
            if size != len(items) or not ranges or len(ranges) < len(index):
                raise self.fault(
                    Message('the output ranges do not fit the array "{name}"', name=name), at
                )
            self._model.outputs.append(Output(name, ranges, items))

    def _type(self) -> tuple[str, "Expression | None"]:
        if self._skip("set"):
            self._expect("of")
            if self._tokens[self._at] == "set":
                raise self.fault(Message("a set holds numbers, not sets"), self._at)
            return "set", self._type()[1]
        for kind in ("int", "bool", "float"):
            if self._skip(kind):
                return kind, None
        if (word := self._tokens[self._at]).isidentifier():
            raise self.fault(
                Message('"{word}" begins no FlatZinc item; is this a .mzn model?', word=word),
                self._at,
            )
        domain = self._value()
        if not isinstance(domain, Ranges | RealRange | list):
            raise self.fault(Message("expected a type, such as int or 1..9"))
        return "int" if isinstance(domain, Ranges) else "float", domain

    def _annotations(self) -> list[Annotation]:
        found = []
        while self._skip("::"):
            found.append(self._annotation())
        return [each for each in found if isinstance(each, Annotation)]

    def _annotation(self) -> Expression:
        token = self._tokens[self._at]
        if self._skip("["):
            return self._listed("]", self._annotation)
        if token.startswith('"'):
            if len(self._take(Message("a text"))) == 1 or not token.endswith('"'):
                raise self.fault(Message("this quote is never closed"))
            return token[1:-1]
        if not token.isidentifier() or token in self._meanings:
            return self._value()
        name = self._name()
        return Annotation(name, self._listed(")", self._annotation) if self._skip("(") else [])

    def _deepen(self) -> None:
        self._depth += 1
        if self._depth > MAX_DEPTH:
            raise LimitError(too_deep())

    def _listed(self, closer: str, read: Callable[[], Expression]) -> list[Expression]:
        self._deepen()
        items = []
        while not self._skip(closer):
            items.append(read())
            if not self._skip(","):
                self._expect(closer)
                break
        self._depth -= 1
        return items

    def _value(self) -> Expression:
        token = self._take(Message("a value"))
        if token in self._meanings:
            meaning = self._meanings[token]
            if self._skip("["):
                return self._item(meaning)
            self._budget.spend(self._weights.get(token, 0))
            return meaning
        if token == "[":
            items = self._listed("]", self._value)
            if any(isinstance(item, list) and not _is_real_set(item) for item in items):
                raise self.fault(Message("an array holds values, not arrays"))
            return items
        if token == "{":
            members = self._listed("}", lambda: self._number(self._take(Message("a number"))))
            reals = [each for each in members if isinstance(each, Decimal)]
            whole = [each for each in members if isinstance(each, int)]
            return [RealRange(each, each) for each in reals] or Ranges.of(whole)
        low = self._number(token)
        if not self._skip(".."):
            return low
        high = self._number(self._take(Message("a number")))
        if isinstance(low, int) and isinstance(high, int):
            return Ranges.between(low, high)
        return RealRange(Decimal(low), Decimal(high))

    def _item(self, array: Expression) -> Expression:
        self._deepen()
        position = self._value()
        self._depth -= 1
        self._expect("]")
        if isinstance(array, list) and isinstance(position, int) and 1 <= position <= len(array):
            self._budget.spend(_weight(array[position - 1]))
            return array[position - 1]
        raise self.fault(Message("there is no such item"))

    def _number(self, token: str) -> int | Decimal:
        if not token.removeprefix("-")[:1].isdecimal():
            if token.isidentifier():
                raise self.fault(Message('"{token}" is not declared', token=token[:40]))
            raise self.fault(Message('"{token}" is not a value', token=token[:40]))
        if len(token) > MAX_DIGITS:
            raise LimitError(
                Message(
                    "{token} has more than the limit of {limit} digits",
                    token=token[:30],
                    limit=MAX_DIGITS,
                )
            )
        if _INTEGER.fullmatch(token):
            return int(token)
        return int(token, 0) if "x" in token or "o" in token else parse_decimal(token)


def _is_real_set(items: list[Expression]) -> bool:
    return all(isinstance(item, RealRange) for item in items)


def _weight(item: Expression) -> int:
    if isinstance(item, FlatVariable):
        return 1 + len(item.name) // CHARACTERS_PER_STEP
    return (
        len(item.pairs) if isinstance(item, Ranges) else len(item) if isinstance(item, list) else 1
    )


def _within(kind: str, item: Expression, domain: Expression) -> list[Expression]:
    """The arguments of the predicate that keeps an item within its declared domain."""
    if kind != "float":
        return [item, domain]
    pieces = domain if isinstance(domain, list) else [domain]
    return [item, [end for piece in pieces if isinstance(piece, RealRange) for end in piece]]
