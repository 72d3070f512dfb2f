"""Reads toulbar2's `.cfn` format: JSON in which quotes, commas, colons and tags are optional."""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import compress, product

from holgura.base.errors import FormulaError, LimitError
from holgura.base.limits import MAX_DIGITS, capped_product
from holgura.base.messages import Message
from holgura.formats.files import FilePath, Warn
from holgura.formats.toulbar2.cost_functions import (
    ALL_DIFFERENT,
    COMPARISONS,
    Cost,
    CostModel,
    Tuples,
    refusal,
)
from holgura.formats.words import Words, is_integer
from holgura.language.collections import check_table
from holgura.language.syntax.tokens import name_key
from holgura.model import Model

_OPEN, _CLOSE = "[", "]"
_PUNCTUATION = {'"': " ", ",": " ", ":": " ", "[": " [ ", "]": " ] ", "{": " [ ", "}": " ] "}
_COMMENT = re.compile(r"(?<![^\r\n])#[^\r\n]*")
_DIGITS = f"[0-9]{{0,{MAX_DIGITS}}}"
_DECIMAL = re.compile(rf"([+-]?)(?=\.?[0-9])({_DIGITS})(?:\.({_DIGITS}))?")


def read_cfn(text: str, path: FilePath, warn: Warn) -> Model:
    if "#" in text:
        text = _COMMENT.sub("", text)
    for sign, spaced in _PUNCTUATION.items():
        text = text.replace(sign, spaced)
    words = Words(text, path)
    try:
        return _Reader(words, warn).read()
    except FormulaError as error:
        raise words.fault(error.cause) from None


class _Costs(dict[str, Cost]):
    """Reads each spelling of a cost once. Digits beyond the file's precision are rounded."""

    def __init__(self, places: int, maximize: bool) -> None:
        super().__init__({"inf": None, "-inf" if maximize else "+inf": None})
        self._places = places
        self._maximize = maximize
        self.rounded = ""

    def __missing__(self, word: str) -> Cost:
        match = _DECIMAL.fullmatch(word)
        if match is None and len(word) > MAX_DIGITS:
            raise LimitError(
                Message(
                    "{word} has more than the limit of {limit} digits",
                    word=word[:30],
                    limit=MAX_DIGITS,
                )
            )
        if match is None:
            raise FormulaError(
                Message('expected a cost such as 12.5 or inf but found "{word}"', word=word[:40])
            )
        sign, whole, decimals = match.groups("")
        units = int(f"0{whole}{decimals[: self._places].ljust(self._places, '0')}")
        if beyond := decimals[self._places :].rstrip("0"):
            self.rounded = self.rounded or word
            units += beyond >= "5"
        self[word] = cost = -units if (sign == "-") != self._maximize else units
        return cost


class _Reader:
    def __init__(self, words: Words, warn: Warn) -> None:
        self._words = words
        self._warn = warn
        self._expect(_OPEN)
        self._open("problem")
        self._skip("name")
        name = []
        while words.peek() != "mustbe" and not words.peek().startswith(("<", ">", _CLOSE)):
            name.append(words.take(Message("the problem's name")))
        self._skip("mustbe")
        mustbe = words.take(Message("the bound"))
        if mustbe[0] not in "<>" or not _DECIMAL.fullmatch(mustbe[1:]):
            raise FormulaError(
                Message(
                    'expected a bound such as <100.0 or >0 but found "{mustbe}"', mustbe=mustbe[:40]
                )
            )
        places, maximize = len(mustbe.partition(".")[2]), mustbe[0] == ">"
        self._costs = _Costs(places, maximize)
        self._model = CostModel(" ".join(name), self._costs[mustbe[1:]] or 0, places, maximize)
        self._expect(_CLOSE)
        self._cells = 0
        self._numbers: dict[str, int] = {}
        self._positions: list[dict[str, int]] = []
        self._tables: dict[str, tuple[list[int], Tuples]] = {}
        # Functions that borrow a table: name, scope, and where the lender's name stands.
        self._borrowers: list[tuple[str, list[int], int]] = []

    def read(self) -> Model:
        self._open("variables")
        for _ in self._items():
            self._read_variable()
        self._keep_labels_apart()
        self._open("functions")
        for _ in self._items():
            self._read_function()
        self._expect(_CLOSE)
        if self._words.peek():
            raise self._words.fault(
                Message("the file goes on after its last bracket"), self._words.at
            )
        self._lend_tables()
        if self._costs.rounded:
            self._warn(
                Message(
                    "costs such as {rounded} are rounded to the {places} decimal places of "
                    '"mustbe"',
                    rounded=self._costs.rounded,
                    places=self._model.places,
                )
            )
        return self._model.model()

    def _skip(self, tag: str) -> bool:
        found = self._words.peek() == tag
        self._words.at += found
        return found

    def _expect(self, bracket: str) -> None:
        what = Message("an opening bracket") if bracket == _OPEN else Message("a closing bracket")
        if (word := self._words.take(what)) != bracket:
            raise FormulaError(
                Message('expected {what} but found "{word}"', what=what, word=word[:40])
            )

    def _open(self, tag: str) -> None:
        self._skip(tag)
        self._expect(_OPEN)

    def _items(self) -> Iterator[None]:
        while not self._skip(_CLOSE):
            yield

    def _list(self, what: str) -> list[str]:
        """The words between two brackets."""
        words = self._words
        self._expect(_OPEN)
        try:
            end = words.words.index(_CLOSE, words.at)
        except ValueError:
            end = len(words.words)
        listed = words.take_many(end + 1 - words.at, Message("the end of {what}", what=what))[:-1]
        if _OPEN in listed:
            cause = Message("a closing bracket is missing after {what}", what=what)
            raise words.fault(cause, end - len(listed) + listed.index(_OPEN))
        return listed

    def _read_variable(self) -> None:
        words, model = self._words, self._model
        number = len(model.names)
        unnamed = words.peek() == _OPEN or is_integer(words.peek())
        name = f"x{number}" if unnamed else words.take(Message("a variable"))
        if self._numbers.setdefault(name, number) != number:
            raise FormulaError(Message('there are two variables "{name}"', name=name))
        labels = self._list(Message("the values")) if words.peek() == _OPEN else None
        size = abs(words.integer(Message("a domain size"))) if labels is None else len(labels)
        if size == 0:
            raise FormulaError(Message('the variable "{name}" has no values', name=name))
        self._positions.append({label: at for at, label in enumerate(labels or ())})
        if labels:
            if len(set(map(name_key, labels))) < size:
                raise FormulaError(Message('the variable "{name}" lists a value twice', name=name))
            if number_like := next(filter(is_integer, labels), None):
                raise FormulaError(
                    Message(
                        "the name of a value must not be a number, as {number_like} is",
                        number_like=number_like,
                    )
                )
            model.labels[number] = tuple(labels)
        model.names.append(name)
        model.sizes.append(size)

    def _keep_labels_apart(self) -> None:
        """In a formula one word cannot be both a variable and a value, so the value gets a `_`."""
        labels = self._model.labels
        used = {label for each in labels.values() for label in each}
        renamed = {}
        for label in sorted(used.intersection(self._numbers)):
            fresh = label
            while fresh in used or fresh in self._numbers:
                fresh += "_"
            renamed[label] = fresh
            used.add(fresh)
        for variable, own in labels.items():
            labels[variable] = tuple(renamed.get(label, label) for label in own)

    def _read_function(self) -> None:
        words = self._words
        name = "" if words.peek() == _OPEN else words.take(Message("a cost function"))
        self._expect(_OPEN)
        self._skip("scope")
        scope = [self._variable(word) for word in self._list(Message("the scope"))]
        if self._skip("type") or not self._table_follows():
            self._read_keyword(name, scope)
        else:
            self._read_table(name, scope)
        self._expect(_CLOSE)

    def _table_follows(self) -> bool:
        """Without tags, a lone word names a shared table and a word before a list is a type."""
        word, *after = self._words.words[self._words.at : self._words.at + 2] or [""]
        tagged = word in ("defaultcost", "costs", _OPEN, "inf", "-inf")
        return tagged or after == [_CLOSE] or bool(_DECIMAL.fullmatch(word))

    def _variable(self, word: str) -> int:
        number = int(word) if is_integer(word) else self._numbers.get(word, -1)
        if not 0 <= number < len(self._model.names):
            raise FormulaError(Message('there is no variable "{word}"', word=word[:40]))
        return number

    def _read_table(self, name: str, scope: list[int]) -> None:
        words = self._words
        shape = [self._model.sizes[variable] for variable in scope]
        sparse = self._skip("defaultcost") or (
            words.peek() not in ("costs", _OPEN)
            and words.words[words.at + 1 : words.at + 2] != [_CLOSE]
        )
        default = self._costs[words.take(Message("a default cost"))] if sparse else None
        self._skip("costs")
        if words.peek() != _OPEN and not sparse:
            self._borrowers.append((name, scope, words.at))
            words.take(Message("the costs"))
            return
        listed = self._list(Message("the costs"))
        tuples = self._sparse(listed, scope, default) if sparse else self._dense(listed, shape)
        self._tables[name] = (shape, tuples)
        self._model.add_table(name, scope, tuples)

    def _read_costs(self, listed: list[str]) -> list[Cost]:
        return list(map(self._costs.__getitem__, listed))

    def _dense(self, listed: list[str], shape: list[int]) -> Tuples:
        if len(listed) != (size := capped_product(shape)):
            raise FormulaError(
                Message("expected {size:,} costs but found {count}", size=size, count=len(listed))
            )
        costs = self._read_costs(listed)
        ((default, _),) = Counter(costs).most_common(1)
        differs = [cost != default for cost in costs]
        self._cells += sum(differs) * (len(shape) + 1)
        check_table(self._cells)
        rows = list(compress(product(*map(range, shape)), differs))
        columns = [[row[axis] for row in rows] for axis in range(len(shape))]
        return Tuples(columns, list(compress(costs, differs)), default)

    def _sparse(self, listed: list[str], scope: list[int], default: Cost) -> Tuples:
        width = len(scope) + 1
        if len(listed) % width:
            raise FormulaError(
                Message("each tuple needs {count} values and then a cost", count=len(scope))
            )
        columns = []
        for axis, variable in enumerate(scope):
            column = listed[axis::width]
            places = {word: self._position(variable, word) for word in dict.fromkeys(column)}
            columns.append(list(map(places.__getitem__, column)))
        return Tuples(columns, self._read_costs(listed[width - 1 :: width]), default)

    def _position(self, variable: int, word: str) -> int:
        position = int(word) if is_integer(word) else self._positions[variable].get(word, -1)
        if not 0 <= position < self._model.sizes[variable]:
            raise FormulaError(
                Message(
                    '"{word}" is not a value of "{name}"',
                    word=word[:40],
                    name=self._model.names[variable],
                )
            )
        return position

    def _lend_tables(self) -> None:
        # A lender comes later in the file, and may itself have borrowed.
        for name, scope, at in reversed(self._borrowers):
            lender = self._words.words[at]
            if lender not in self._tables:
                raise self._words.fault(
                    Message('there is no table "{lender}" to share', lender=lender[:40]), at
                )
            shape, _ = self._tables[name] = self._tables[lender]
            if shape != [self._model.sizes[variable] for variable in scope]:
                raise self._words.fault(
                    Message('the table "{lender}" is for domains of other sizes', lender=lender), at
                )
        for name, scope, at in self._borrowers:
            self._model.add_table(name, scope, self._tables[self._words.words[at]][1])

    def _read_keyword(self, name: str, scope: list[int]) -> None:
        words, model = self._words, self._model
        keyword = words.take(Message("a cost function's type"))
        if keyword not in (*COMPARISONS, "disj", "sdisj", *ALL_DIFFERENT):
            raise FormulaError(refusal(keyword))
        self._open("params")
        if keyword in COMPARISONS:
            if model.maximize or model.places:
                raise FormulaError(
                    Message('"{keyword}" needs whole costs that are minimised', keyword=keyword)
                )
            model.add_comparison(name, scope, keyword, *words.integers(2, Message("a parameter")))
        elif keyword == "disj":
            model.add_disjunction(
                name, scope, words.integers(2, Message("a parameter")), self._cost()
            )
        elif keyword == "sdisj":
            lengths, ends = (
                words.integers(2, Message("a parameter")),
                words.integers(2, Message("a parameter")),
            )
            model.add_optional_disjunction(name, scope, lengths, ends, (self._cost(), self._cost()))
        else:
            self._skip("metric")
            metric = words.take(Message("a metric"))
            self._skip("cost")
            model.add_all_different(name, scope, metric, self._cost())
        self._expect(_CLOSE)

    def _cost(self) -> Cost:
        return self._costs[self._words.take(Message("a cost"))]
