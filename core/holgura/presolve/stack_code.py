"""Translates a small condition into code for the tabulator, which computes its violation."""

from collections.abc import Sequence

from holgura.language.ranges import INT_MAX
from holgura.language.terms import COMPARISONS, GLOBALS, Kind, Op, Term
from holgura.presolve.definedness import Definedness
from holgura.presolve.tabulation import Instruction

MAX_LENGTH = 600
# Differences of such values cannot overflow.
MAX_MAGNITUDE = 2**61

CONSTANT, VARIABLE, SCALE, SELECT = map(
    int, (Instruction.CONSTANT, Instruction.VARIABLE, Instruction.SCALE, Instruction.SELECT)
)
ABSOLUTE, IS_ZERO, ADD, SUBTRACT = map(
    int, (Instruction.ABSOLUTE, Instruction.IS_ZERO, Instruction.ADD, Instruction.SUBTRACT)
)
_FOLDS = {
    Op.MUL: int(Instruction.MULTIPLY),
    Op.DIV: int(Instruction.DIVIDE),
    Op.MOD: int(Instruction.MODULO),
    Op.POW: int(Instruction.POWER),
    **dict.fromkeys((Op.MIN, Op.OR), int(Instruction.MINIMUM)),
    **dict.fromkeys((Op.MAX, Op.AND), int(Instruction.MAXIMUM)),
}


class UnsuitableError(Exception):
    """The term cannot be written as code."""


def violation_code(
    term: Term, scope: Sequence[int], flat: bool, definedness: Definedness
) -> tuple[int, ...] | None:
    """None if the term is too long, has huge values, or holds a global constraint."""
    writer = CodeWriter(scope, definedness)
    try:
        writer.violation(term)
    except UnsuitableError:
        return None
    return tuple(writer.code + [IS_ZERO, IS_ZERO] * flat)


class CodeWriter:
    max_length = MAX_LENGTH

    def __init__(self, scope: Sequence[int], definedness: Definedness) -> None:
        self.code: list[int] = []
        self._places = {variable: at for at, variable in enumerate(scope)}
        self._definedness = definedness

    def value(self, term: Term) -> None:
        op, args, code = term.op, term.args, self.code
        if len(code) > self.max_length or term.low < -MAX_MAGNITUDE or term.high > MAX_MAGNITUDE:
            raise UnsuitableError
        if op is Op.VAR:
            code += (VARIABLE, self._places[term.variable])
        elif op in (Op.CONST, Op.BROKEN, Op.UNDEFINED):
            code += (CONSTANT, term.low)
        elif op is Op.SUM:
            for at, (coefficient, arg) in enumerate(zip(term.coefficients, args, strict=True)):
                self.value(arg)
                if at and coefficient == -1:
                    code.append(SUBTRACT)
                else:
                    code += (SCALE, coefficient) * (coefficient != 1) + (ADD,) * (at > 0)
        elif op in (Op.CHOICE, Op.ELEMENT):
            for arg in (args[0], args[2], args[1]) if op is Op.CHOICE else args:
                self.value(arg)
            code += (SELECT, len(args) - 1)
        elif term.kind is Kind.TRUTH:
            self.violation(term)
            code.append(IS_ZERO)
        else:
            for at, arg in enumerate(args):
                self.value(arg)
                if at:
                    code.append(_FOLDS[op])
            code += (ABSOLUTE,) * (op is Op.ABS)

    def violation(self, term: Term) -> None:
        op, args, code = term.op, term.args, self.code
        if len(code) > self.max_length:
            raise UnsuitableError
        if op in COMPARISONS or op is Op.IN or op in GLOBALS:
            self._guarded(term)
        elif op in (Op.AND, Op.OR):
            for at, arg in enumerate(args):
                self.violation(arg)
                code += (_FOLDS[op],) * (at > 0)
        elif op is Op.NOT:
            self.value(args[0])
        elif op is Op.XOR:
            self._difference(term)
            code.append(IS_ZERO)
        elif op is Op.CHOICE:
            self.value(args[0])
            self.violation(args[2])
            self.violation(args[1])
            code += (SELECT, 2)
        elif op is Op.BROKEN:
            code += (CONSTANT, int(min(term.violation, INT_MAX)))
        elif op in (Op.VAR, Op.CONST, Op.ELEMENT):
            self.value(term)
            code.append(IS_ZERO)
        else:
            raise UnsuitableError

    def global_violation(self, atom: Term) -> None:
        raise UnsuitableError

    def _difference(self, term: Term) -> None:
        self.value(term.args[0])
        self.value(term.args[1])
        self.code.append(SUBTRACT)

    def _guarded(self, atom: Term) -> None:
        guard = self._definedness.guard(atom)
        partial = guard.op is not Op.CONST
        if partial:
            self.value(guard)
            self.code += (CONSTANT, INT_MAX)
        if atom.op in GLOBALS:
            self.global_violation(atom)
        elif atom.op is Op.IN:
            self._outside(atom)
        else:
            self._difference(atom)
            self.code += _AFTER_DIFFERENCE[atom.op]
            if atom.op is Op.EQUAL and atom.args[0].kind is Kind.NAME:
                self.code += (IS_ZERO, IS_ZERO)
        if partial:
            self.code += (SELECT, 2)

    def _outside(self, atom: Term) -> None:
        """Counts the ranges in which clamping leaves the value as it is."""
        self.code += (CONSTANT, 0)
        for low, high in atom.members.pairs:
            self.value(atom.args[0])
            self.code += (CONSTANT, low, _FOLDS[Op.MAX], CONSTANT, high, _FOLDS[Op.MIN])
            self.value(atom.args[0])
            self.code += (SUBTRACT, IS_ZERO, ADD)
        self.code.append(IS_ZERO)


_AFTER_DIFFERENCE = {
    Op.EQUAL: (ABSOLUTE,),
    Op.NOT_EQUAL: (IS_ZERO,),
    Op.AT_MOST: (CONSTANT, 0, _FOLDS[Op.MAX]),
    Op.LESS: (CONSTANT, 1, ADD, CONSTANT, 0, _FOLDS[Op.MAX]),
}
