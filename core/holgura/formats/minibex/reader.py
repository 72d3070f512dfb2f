"""Reads IBEX's Minibex language. Loops are unrolled, and vectors and functions spelled out."""

import math
import re
from itertools import product, takewhile
from pathlib import Path

from holgura.base.checkpoint import Checkpoint
from holgura.base.errors import FileError, FormulaError, LimitError, at_line
from holgura.base.limits import MAX_DEPTH, MAX_WORDS, capped_product, too_deep
from holgura.base.messages import Message
from holgura.formats.files import FilePath, Warn, too_many_words
from holgura.formats.minibex import values
from holgura.formats.minibex.expressions import INFINITY, STEPS_PER_PASS, Expressions, Function
from holgura.formats.minibex.values import Scalar, Span, Value
from holgura.language.syntax.tokens import quote_name
from holgura.model import Constraint, Data, Model, Objective, Settings, Variable

_LONGEST_HEADER = 30
_BLOCK = 2**19
_WORD = re.compile(r"\w+|\S")
_SECTIONS = ("constants", "variables", "function", "minimize", "constraints", "")
_COMPARISONS = ("=", "<=", ">=", "<", ">", "in")
_WHOLE_LINE = Span(values.negative(INFINITY), INFINITY)


def read_minibex(text: str, path: FilePath, warn: Warn, checkpoint: Checkpoint) -> Model:
    # Counted a block at a time, so that too many words never stand in memory together.
    count = 0
    for start in range(0, len(text), _BLOCK) if len(text) > MAX_WORDS else ():
        checkpoint()
        if (count := count + len(_WORD.findall(text, start, start + _BLOCK))) > MAX_WORDS:
            raise too_many_words(path)
    reader = _Reader(text, warn, checkpoint)
    try:
        reader.read()
    except (FormulaError, RecursionError) as error:
        cause = error.cause if isinstance(error, FormulaError) else too_deep()
        raise FileError(path, cause, at_line(reader.text.line)) from None
    if line := reader.text.odd_line:
        warn(
            Message(
                "line {line}: as in IBEX, a^b^c is read as (a^b)^c, and a/-b*c as a/-(b*c)",
                line=line,
            )
        )
    return Model(
        name=Path(path).name.partition(".")[0],
        data=reader.data,
        variables=reader.variables,
        constraints=reader.constraints,
        objectives=reader.objectives,
        settings=Settings(goal="best" if reader.objectives else "all"),
    )


class _Reader:
    def __init__(self, text: str, warn: Warn, checkpoint: Checkpoint) -> None:
        self.text = Expressions(text, checkpoint)
        self.data: list[Data] = []
        self.variables: list[Variable] = []
        self.constraints: list[Constraint] = []
        self.objectives: list[Objective] = []
        self._warn = warn

    def read(self) -> None:
        text = self.text
        if text.accept("constants"):
            while text.next not in _SECTIONS:
                self._constant()
        self._functions()
        text.expect("variables")
        while text.next not in (*_SECTIONS, "end"):
            name, shape = self._declaration()
            self._declare(name, shape, text.expression() if text.accept("in") else _WHOLE_LINE)
            text.expect(";", ",")
        self._functions()
        if text.accept("minimize"):
            self.objectives.append(Objective("minimize", values.scalar(text.expression()).text))
            text.accept(";")
        if text.accept("constraints"):
            text.accept(";")
            self._block()
        else:
            text.accept("end")
        text.accept(";")
        if text.next:
            raise text.unexpected(Message("the end of the file"))

    def _declaration(self, *, is_global: bool = True) -> tuple[str, list[int]]:
        text, shape = self.text, []
        name = text.name()
        if is_global and name in text.names and name != "pi":
            raise FormulaError(Message('the name "{name}" is used twice', name=name))
        while text.accept("["):
            shape.append(values.integer(text.expression()))
            text.expect("]")
        if min(shape, default=1) < 1:
            raise FormulaError(Message("a vector or a matrix has at least 1 entry"))
        if len(shape) > MAX_DEPTH:
            raise LimitError(too_deep())
        if is_global:
            text.budget.spend(capped_product(shape) * (1 + len(shape) + len(name) // 100))
        return name, shape

    def _constant(self) -> None:
        text = self.text
        # A star lets a program that calls IBEX change the constant later.
        text.accept("*")
        name, shape = self._declaration()
        text.expect("=", "in")
        value = text.pay_for(text.expression())
        items = _spread(value, shape)
        if any(isinstance(item, Span) and item.low != item.high for item in items):
            self._warn(
                Message(
                    'line {line}: "{name}" is an interval, so it is read as a variable',
                    line=text.line,
                    name=name,
                )
            )
            self._declare(name, shape, value)
        elif shape or isinstance(value, list):
            text.names[name] = (
                values.shaped([*map(values.scalar, items)], shape) if shape else value
            )
        else:
            number = values.scalar(value)
            self.data.append(Data(name, formula=number.text))
            text.names[name] = Scalar(quote_name(name), exact=number.exact)
        text.expect(";", ",")

    def _declare(self, name: str, shape: list[int], domain: Value) -> None:
        self.text.pay_for(domain, 1 if isinstance(domain, list) else math.prod(shape))
        domains = [_domain_text(item) for item in _spread(domain, shape)]
        places = product(*(range(1, size + 1) for size in shape))
        subscripts = [f"[{','.join(map(str, place))}]" if place else "" for place in places]
        if len(domains) != len(subscripts):
            raise FormulaError(
                Message('"{name}" is one number, but its domain is a vector', name=name)
            )
        if len(set(domains)) == 1:
            self.variables.append(Variable(name, domains[0], index=[f"1..{n}" for n in shape]))
            spellings = [quote_name(name) + each for each in subscripts]
        else:
            self.variables += map(Variable, (name + each for each in subscripts), domains)
            spellings = [quote_name(name + each) for each in subscripts]
        self.text.names[name] = values.shaped([*map(Scalar, spellings)], shape)

    def _functions(self) -> None:
        text = self.text
        while text.accept("function"):
            name, parameters = text.name(), list[str]()
            text.expect("(")
            while not parameters or text.accept(","):
                parameters.append(self._declaration(is_global=False)[0])
            text.expect(")")
            start = text.at
            self._skip_block()
            text.functions[name] = Function(parameters, start, text.at - start)

    def _skip_block(self) -> None:
        text, depth = self.text, 1
        while depth:
            if not text.next:
                raise text.unexpected('"end"')
            depth += (text.next == "for") - (text.next == "end")
            text.at += 1

    def _block(self) -> None:
        text = self.text
        while not text.accept("end"):
            if text.accept("for"):
                self._loop()
                text.accept(";")
                continue
            if not text.next:
                raise text.unexpected('"end"')
            self._constraint()
            if text.next != "end":
                text.expect(";")

    def _loop(self) -> None:
        text, names = self.text, self.text.names
        index, numbers = text.loop_range()
        first, last = numbers.start, numbers.stop - 1
        text.accept(";")
        start = text.at
        self._skip_block()
        end, text.at = text.at, start - 1
        is_even = self._passes_are_alike(index, start, end)
        if len(names.maps) > MAX_DEPTH:
            raise LimitError(too_deep())
        text.budget.spend(max(1, last + 1 - first) * (end - start + STEPS_PER_PASS))
        for number in numbers:
            text.at, text.names = start, names.new_child({index: values.whole(number)})
            left = text.budget.left
            self._block()
            if is_even:
                text.budget.check(int(left - text.budget.left) * (last - number))
        text.at, text.names = end, names

    def _passes_are_alike(self, index: str, start: int, end: int) -> bool:
        """Whether the loops inside run between bounds that this one cannot change."""
        tokens, names = self.text.tokens, self.text.names
        for at in (at for at in range(start, end) if tokens[at].lower() == "for"):
            bounds = takewhile(";".__ne__, tokens[at + 2 : min(end, at + _LONGEST_HEADER)])
            if any(each == index or (each.isidentifier() and each not in names) for each in bounds):
                return False
            if ";" not in tokens[at : at + _LONGEST_HEADER]:
                return False
        return True

    def _brackets_around(self) -> int:
        """How many of the brackets that open the next constraint enclose its comparison too."""
        text, at, depth = self.text, self.text.at, 0
        while text.tokens[at] == "(":
            at, depth = at + 1, depth + 1
        opened = depth
        while opened and (token := text.tokens[at]):
            names_index = token == "=" and text.tokens[at - 3 : at - 1] == ["sum", "("]
            if token in _COMPARISONS and not names_index:
                break
            depth += (token == "(") - (token == ")")
            at, opened = at + 1, min(opened, depth)
        return opened

    def _constraint(self) -> None:
        text = self.text
        if brackets := self._brackets_around():
            text.at += brackets
            self._constraint()
            for _ in range(brackets):
                text.expect(")")
            return
        if text.tokens[text.at] not in text.names and text.tokens[text.at + 1] in ("=", ":="):
            name = text.name()
            text.at += 1
            text.names[name] = text.expression()
            return
        if text.tokens[text.at] not in text.names and text.accept("integer"):
            number = values.scalar(text.expression()).text
            self.constraints.append(Constraint(f"{number} = floor({number})"))
            return
        left = text.expression()
        sign = text.expect(*_COMPARISONS)
        right = text.expression()
        for side, times in zip((left, right), values.reuses("=", left, right), strict=True):
            text.pay_for(side, times)
        if sign != "in":
            formulas = [f"{a.text} {sign} {b.text}" for a, b in values.paired(left, right)]
        else:
            members = [*map(values.scalar, values.entries(left))]
            formulas = [*map(_membership, members, _spread(right, [len(members)]))]
        self.constraints += map(Constraint, formulas)


def _spread(value: Value, shape: list[int]) -> list[Scalar | Span]:
    """One entry stands for all."""
    items, wanted = list(values.entries(value)), math.prod(shape)
    if shape and len(items) not in (1, wanted):
        raise FormulaError(
            Message("expected {wanted} entries but found {count}", wanted=wanted, count=len(items))
        )
    return items * wanted if len(items) == 1 else items


def _as_span(item: Scalar | Span) -> Span:
    return item if isinstance(item, Span) else Span(item, item)


def _domain_text(item: Scalar | Span) -> str:
    span = _as_span(item)
    return f"[{span.low.text}, {span.high.text}]"


def _membership(member: Scalar, item: Scalar | Span) -> str:
    span = _as_span(item)
    chain = [span.low] * (span.low != _WHOLE_LINE.low) + [member]
    chain += [span.high] * (span.high != INFINITY)
    return " <= ".join(each.text for each in chain) if len(chain) > 1 else "true"
