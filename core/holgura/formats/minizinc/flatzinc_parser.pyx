"""Reads the text of a FlatZinc file into its items, with parameters replaced by their values."""

cimport cython
from libc.stdint cimport int64_t

from decimal import Decimal

from holgura.formats.minizinc.flat_items cimport Call, FlatVariable, new_call, new_variable
from holgura.formats.minizinc.flatzinc_tokens cimport (
    END, OTHER_NUMBER, SMALL_NUMBER, TEXT, TWO_COLONS, TWO_DOTS, WORD, Tokens
)
from holgura.language.budget cimport StepBudget

from holgura.base.errors import FormulaError, LimitError
from holgura.base.limits import (
    MAX_DEPTH, MAX_DIGITS, MAX_FLATZINC_NAME, capped_product, excess, too_deep
)
from holgura.base.messages import Message
from holgura.formats.minizinc.flat_model import Annotation, FlatModel, Output, RealRange
from holgura.language.ranges import Ranges
from holgura.model.decimals import parse_decimal

cdef int DEEPEST = MAX_DEPTH, LONGEST_NAME = MAX_FLATZINC_NAME
cdef dict STRENGTHS = {
    "domain": "domain",
    "domain_propagation": "domain",
    "bounds": "bounds",
    "bounds_propagation": "bounds",
}
cdef object A_NAME = Message("a name"), A_VALUE = Message("a value"), A_NUMBER = Message("a number")


def parse_flatzinc(bytes content, path, checkpoint):
    cdef Parser parser = Parser(Tokens(content, path, checkpoint))
    try:
        parser.read_items()
    except FormulaError as error:
        raise parser.tokens.fault(error.cause, parser.tokens.last) from None
    return parser.model


@cython.final
cdef class Parser:
    # A `FormulaError` is about the last token that was taken.
    cdef Tokens tokens
    cdef object model
    cdef list variables, constraints
    cdef dict meanings, predicates, spans
    cdef int depth
    # An array or a set is gone through at each use, so each use pays its weight.
    cdef StepBudget budget
    cdef dict weights

    def __init__(self, Tokens tokens):
        self.tokens, self.model, self.budget = tokens, FlatModel(), StepBudget()
        self.variables, self.constraints = self.model.variables, self.model.constraints
        self.meanings = {"true": True, "false": False}
        self.predicates, self.spans, self.weights = {}, {}, {}

    cdef int read_items(self) except -1:
        cdef Tokens tokens = self.tokens
        while not tokens.skip_word("solve"):
            if tokens.skip_word("constraint"):
                self.read_constraint()
            elif tokens.skip_word("predicate"):
                while tokens.kind != c";":
                    self.take(Message("the end of the predicate"))
            elif tokens.kind != END:
                self.read_declaration()
            else:
                raise FormulaError(Message("the file ends before its solve item"))
            self.expect(c";")
        self.read_goal()
        self.expect(c";")
        if tokens.kind != END:
            raise tokens.fault(Message("nothing may follow the solve item"), tokens.start)
        return 0

    cdef str take(self, what):
        if self.tokens.kind == END:
            raise FormulaError(Message("the file ends before {what}", what=what))
        token = self.tokens.spelling()
        self.tokens.advance()
        return token

    cdef int expect(self, int sign) except -1:
        if not self.tokens.skip(sign):
            self.refuse(chr(sign))
        return 0

    cdef int refuse(self, str wanted) except -1:
        found = self.take(f'"{wanted}"')[:40]
        raise FormulaError(
            Message('expected "{wanted}" but found "{found}"', wanted=wanted, found=found)
        )

    cdef str name(self):
        cdef bint is_word = self.tokens.kind == WORD
        token = self.take(A_NAME)
        if not is_word:
            raise FormulaError(Message('expected a name but found "{found}"', found=token[:40]))
        if len(token) > LONGEST_NAME:
            raise LimitError(excess(len(token), Message("characters in a name"), LONGEST_NAME))
        return token

    cdef int read_constraint(self) except -1:
        cdef int64_t at = self.tokens.start
        name = self.name()
        self.expect(c"(")
        cdef Call call = new_call(self.predicates.setdefault(name, name), self.values(c")"), at)
        while self.tokens.skip(TWO_COLONS):
            if name == "holgura_all_different" and call.propagation == "auto":
                call.propagation = STRENGTHS.get(self.tokens.spelling(), "auto")
            if self.tokens.is_word("defines_var"):
                call.defined = self.defined_variable()
            else:
                self.pass_annotation()
        self.constraints.append(call)
        return 0

    cdef FlatVariable defined_variable(self):
        self.tokens.advance()
        if not self.tokens.skip(c"("):
            return None
        named = self.annotations(c")")
        return named[0] if named and type(named[0]) is FlatVariable else None

    cdef int read_goal(self) except -1:
        model = self.model
        model.goal_at = self.tokens.last
        while self.tokens.skip(TWO_COLONS):
            if isinstance(found := self.annotation(), Annotation):
                model.search.append(found)
        model.sense = self.take(Message("the goal"))
        if model.sense in ("minimize", "maximize"):
            model.objective = self.value()
        elif model.sense != "satisfy":
            raise FormulaError(
                Message(
                    'expected satisfy, minimize or maximize but found "{found}"', found=model.sense
                )
            )
        return 0

    cdef int read_declaration(self) except -1:
        cdef Tokens tokens = self.tokens
        index = shown = None
        if tokens.skip_word("array"):
            self.expect(c"[")
            index = self.value()
            self.expect(c"]")
            if not tokens.skip_word("of"):
                self.refuse("of")
        cdef bint is_variable = tokens.skip_word("var")
        kind, domain = self.declared_type()
        self.expect(c":")
        cdef int64_t at = tokens.start
        name = self.name()
        if name in self.meanings:
            raise FormulaError(Message('"{name}" is declared twice', name=name))
        # MiniZinc leaves the annotation off some of the variables that it names itself.
        cdef bint introduced = name.startswith("X_INTRODUCED_")
        while tokens.skip(TWO_COLONS):
            if tokens.is_word("output_var") or tokens.is_word("output_array"):
                shown = self.annotation()
            else:
                introduced |= tokens.is_word("var_is_introduced")
                self.pass_annotation()
        value = self.value() if tokens.skip(c"=") else None
        if index is not None:
            self.check_array(name, index, value, at)
        if value is not None:
            self.define(name, kind, domain, value if index is not None else [value], at)
        elif is_variable:
            value = new_variable(name, kind, domain, at)
            (<FlatVariable>value).introduced = introduced
            self.variables.append(value)
        else:
            raise tokens.fault(Message('the parameter "{name}" has no value', name=name), at)
        self.meanings[name] = value
        if isinstance(shown, Annotation):
            self.note_output(name, shown, value if index is not None else [value], at)
        return 0

    cdef int check_array(self, str name, index, value, int64_t at) except -1:
        if not (isinstance(index, Ranges) and isinstance(value, list)):
            cause = Message('the array "{name}" needs a range and a list of items', name=name)
            raise self.tokens.fault(cause, at)
        if index.size != len(value):
            cause = Message(
                '"{name}" should have {size} items, not {count}',
                name=name, size=index.size, count=len(value),
            )
            raise self.tokens.fault(cause, at)
        return 0

    cdef int define(self, str name, str kind, domain, list items, int64_t at) except -1:
        # A name for other values may still narrow their domain.
        cdef int64_t weight = 0
        for item in items:
            weight += weight_of(item)
        self.weights[name] = weight
        if domain is None:
            return 0
        self.budget.pay(<double>len(items) * weight_of(domain))
        within = "set_subset" if kind == "set" else "float_dom" if kind == "float" else "set_in"
        if kind == "float":
            pieces = domain if isinstance(domain, list) else [domain]
            domain = [end for piece in pieces if isinstance(piece, RealRange) for end in piece]
        for item in items:
            if not (type(item) is FlatVariable and (<FlatVariable>item).domain is domain):
                self.constraints.append(new_call(within, [item, domain], at))
        return 0

    cdef int note_output(self, str name, shown, list items, int64_t at) except -1:
        if shown.name == "output_var":
            self.model.outputs.append(Output(name, None, items))
            return 0
        for listed in shown.arguments:
            index = listed if isinstance(listed, list) else [listed]
            ranges = [each for each in index if isinstance(each, Ranges)]
            size = capped_product([each.size for each in ranges])
            self.budget.pay(<double>len(items) * len(ranges))
            if size != len(items) or not ranges or len(ranges) < len(index):
                cause = Message('the output ranges do not fit the array "{name}"', name=name)
                raise self.tokens.fault(cause, at)
            self.model.outputs.append(Output(name, ranges, items))
        return 0

    cdef tuple declared_type(self):
        cdef Tokens tokens = self.tokens
        if tokens.skip_word("set"):
            if not tokens.skip_word("of"):
                self.refuse("of")
            if tokens.skip_word("set"):
                raise FormulaError(Message("a set holds numbers, not sets"))
            return "set", self.declared_type()[1]
        if tokens.skip_word("bool"):
            return "bool", None
        if tokens.skip_word("int"):
            return "int", None
        if tokens.skip_word("float"):
            return "float", None
        if tokens.kind == WORD:
            word = self.take(A_NAME)
            raise FormulaError(
                Message('"{word}" begins no FlatZinc item; is this a .mzn model?', word=word)
            )
        domain = self.value()
        if type(domain) is Ranges:
            return "int", domain
        if not isinstance(domain, (RealRange, list)):
            raise FormulaError(Message("expected a type, such as int or 1..9"))
        return "float", domain

    cdef int pass_annotation(self) except -1:
        # Most annotations mean nothing to us, and there is one or more on nearly every item.
        cdef Tokens tokens = self.tokens
        cdef int64_t depth = 0
        if not tokens.skip(WORD):
            self.annotation()
        elif tokens.skip(c"("):
            depth = 1
        while depth:
            if tokens.kind == END or tokens.kind == c";":
                self.refuse(")")
            depth += (tokens.kind == c"(") - (tokens.kind == c")")
            tokens.advance()
        return 0

    cdef object annotation(self):
        cdef Tokens tokens = self.tokens
        if tokens.skip(c"["):
            return self.annotations(c"]")
        if tokens.skip(c'"'):
            raise FormulaError(Message("this quote is never closed"))
        if tokens.kind == TEXT:
            text = self.take(A_VALUE)
            return text[1 : len(text) - 1]
        if tokens.kind != WORD or tokens.spelling() in self.meanings:
            return self.value()
        name = self.name()
        return Annotation(name, self.annotations(c")") if tokens.skip(c"(") else [])

    cdef list annotations(self, int closer):
        cdef list items = []
        self.deepen()
        while not self.closes(closer, items):
            items.append(self.annotation())
        return items

    cdef list values(self, int closer):
        cdef list items = []
        self.deepen()
        while not self.closes(closer, items):
            items.append(self.value())
        return items

    cdef inline int deepen(self) except -1:
        self.depth += 1
        if self.depth > DEEPEST:
            raise LimitError(too_deep())
        return 0

    cdef inline int closes(self, int closer, list items) except -1:
        # Takes the comma after an item, and the closer if the list ends here.
        if (not items or self.tokens.skip(c",")) and self.tokens.kind != closer:
            return False
        self.expect(closer)
        self.depth -= 1
        return True

    cdef object value(self):
        cdef Tokens tokens = self.tokens
        if tokens.kind == WORD:
            return self.named_value()
        if tokens.skip(c"["):
            items = self.values(c"]")
            for item in items:
                if type(item) is list and not all([type(each) is RealRange for each in item]):
                    raise FormulaError(Message("an array holds values, not arrays"))
            return items
        if tokens.skip(c"{"):
            return self.listed_set()
        low = self.number(A_VALUE)
        if not tokens.skip(TWO_DOTS):
            return low
        high = self.number(A_NUMBER)
        if type(low) is not int or type(high) is not int:
            return RealRange(Decimal(low), Decimal(high))
        if (span := self.spans.get((low, high))) is None:
            span = self.spans[low, high] = Ranges.between(low, high)
        return span

    cdef object named_value(self):
        name = self.take(A_VALUE)
        if (meaning := self.meanings.get(name)) is None:
            raise FormulaError(Message('"{name}" is not declared', name=name[:40]))
        if not self.tokens.skip(c"["):
            self.budget.pay(1 if type(meaning) is FlatVariable else self.weights.get(name, 0))
            return meaning
        self.deepen()
        position = self.value()
        self.depth -= 1
        self.expect(c"]")
        if type(meaning) is not list or type(position) is not int or not (
            1 <= position <= len(meaning)
        ):
            raise FormulaError(Message("there is no such item"))
        self.budget.pay(weight_of(meaning[position - 1]))
        return meaning[position - 1]

    cdef object listed_set(self):
        cdef list members = []
        cdef bint whole = True
        self.deepen()
        while not self.closes(c"}", members):
            members.append(member := self.number(A_NUMBER))
            whole &= type(member) is int
        if not whole:
            return [RealRange(Decimal(each), Decimal(each)) for each in members]
        # The key of a range is its two ends, which a set of two must not be taken for.
        key = (*members, None)
        if (found := self.spans.get(key)) is None:
            found = self.spans[key] = Ranges.of(members)
        return found

    cdef object number(self, what):
        cdef int kind = self.tokens.kind
        cdef int64_t small = self.tokens.number
        if self.tokens.skip(SMALL_NUMBER):
            return small
        token = self.take(what)
        if kind != OTHER_NUMBER:
            raise FormulaError(Message('"{text}" is not a value', text=token[:40]))
        if len(token) > MAX_DIGITS:
            raise LimitError(
                Message(
                    "{what} has more than the limit of {limit} digits",
                    what=token[:30], limit=MAX_DIGITS,
                )
            )
        if token.removeprefix("-").isdecimal():
            return int(token)
        return int(token, 0) if "x" in token or "o" in token else parse_decimal(token)


cdef int64_t weight_of(item) except -1:
    if type(item) is list:
        return len(<list>item)
    return len(item.pairs) if type(item) is Ranges else 1
