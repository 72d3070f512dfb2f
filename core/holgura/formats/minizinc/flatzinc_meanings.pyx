"""Finds the calls of FlatZinc whose terms can be made directly.

`predicates.py` defines every predicate as a formula. These are short cuts to terms that mean the
same, for the calls on whole numbers and truth values that large files consist of.
"""

from cpython.long cimport PyLong_AsLongLongAndOverflow
from libc.stdint cimport int64_t

from holgura.base.portable cimport NO_VALUE
from holgura.formats.minizinc.flat_items cimport (
    ABSOLUTE, ALL, ANY, AS_FORMULA, BOTH, CLAUSE, DIFFER, DISTINCT, EITHER, EQ, EQUIVALENT, GLOBAL,
    GREATEST, GREATEST_OF, IMPLIED, ITEM, ITEMS_PER_CHECKPOINT, LEAST, LEAST_OF, LINEAR_EQ,
    LINEAR_GE, MEMBER, NE, PLAIN, PLUS, QUOTIENT, REMAINDER, TIMES, Call, FlatVariable
)

from holgura.formats.minizinc import flatzinc_globals
from holgura.language.ranges import INT_MAX, Ranges

SIGNS = ("eq", "ne", "lt", "le", "gt", "ge")
# A letter for each argument: `v` is a value, `k` a whole number, `s` a set of numbers, and a
# capital is a list of them.
SHORT_CUTS = {
    **{f"{kind}_{sign}": (EQ + at, "vv")
       for kind in ("int", "bool") for at, sign in enumerate(SIGNS)},
    **{f"{kind}_lin_{sign}": (LINEAR_EQ + at, "KVv")
       for kind in ("int", "bool") for at, sign in enumerate(SIGNS)},
    **{f"array_{var}{kind}_element": (ITEM, "vVv")
       for var in ("", "var_") for kind in ("int", "bool")},
    **{name: (GLOBAL, each.letters) for name, each in flatzinc_globals.GLOBALS.items()},
    "bool2int": (EQ, "vv"),
    "bool_not": (NE, "vv"),
    "int_plus": (PLUS, "vvv"),
    "int_times": (TIMES, "vvv"),
    "int_div": (QUOTIENT, "vvv"),
    "int_mod": (REMAINDER, "vvv"),
    "int_abs": (ABSOLUTE, "vv"),
    "int_min": (LEAST, "vvv"),
    "int_max": (GREATEST, "vvv"),
    "array_int_minimum": (LEAST_OF, "vV"),
    "array_int_maximum": (GREATEST_OF, "vV"),
    "bool_and": (BOTH, "vv"),
    "bool_or": (EITHER, "vv"),
    "bool_xor": (DIFFER, "vv"),
    "array_bool_and": (ALL, "V"),
    "array_bool_or": (ANY, "V"),
    "bool_clause": (CLAUSE, "VV"),
    "set_in": (MEMBER, "vs"),
    "holgura_all_different": (DISTINCT, "V"),
}


def choose_meanings(list calls, checkpoint):
    cdef Call call
    cdef list others = []
    cdef dict known = {}
    cdef int64_t at
    cdef int meaning, reification
    cdef bytes letters
    for at in range(len(calls)):
        if at % ITEMS_PER_CHECKPOINT == 0:
            checkpoint()
        call = calls[at]
        if (found := known.get(call.name)) is None:
            found = known[call.name] = short_cut(call.name)
        meaning, reification, letters = <tuple>found
        # The plain forms of the connectives take their result as a last argument.
        if BOTH <= meaning <= ANY and not reification and len(call.arguments) > len(letters):
            reification, letters = EQUIVALENT, letters + b"v"
        if meaning and fits(call, meaning, letters):
            call.meaning, call.reification = meaning, reification
        else:
            others.append(call)
    return others


cdef tuple short_cut(str name):
    plain, _, ending = name.rpartition("_")
    if name in SHORT_CUTS:
        return SHORT_CUTS[name][0], PLAIN, SHORT_CUTS[name][1].encode()
    if plain in SHORT_CUTS and ending in ("reif", "imp") and SHORT_CUTS[plain][0] != GLOBAL:
        meaning, letters = SHORT_CUTS[plain]
        return meaning, EQUIVALENT if ending == "reif" else IMPLIED, f"{letters}v".encode()
    return AS_FORMULA, PLAIN, b""


cdef int fits(Call call, int meaning, bytes letters) except -1:
    cdef list arguments = call.arguments
    cdef int at
    cdef char letter
    if len(arguments) != len(letters):
        return False
    for at in range(len(arguments)):
        argument, letter = arguments[at], letters[at]
        if (type(argument) is list) != (letter < c"a"):
            return False
        if letter >= c"a" and not is_like(argument, letter):
            return False
        if letter < c"a":
            for item in <list>argument:
                if not is_like(item, letter | 32):
                    return False
    if LINEAR_EQ <= meaning <= LINEAR_GE:
        return len(<list>arguments[0]) == len(<list>arguments[1])
    return meaning != GLOBAL or flatzinc_globals.GLOBALS[call.name].fits(*arguments)


cdef inline int is_like(item, char letter) except -1:
    cdef int overflow = 0
    if letter == c"s":
        return type(item) is Ranges and (not item or -INT_MAX <= item.low <= item.high <= INT_MAX)
    if type(item) is int:
        return PyLong_AsLongLongAndOverflow(item, &overflow) != NO_VALUE and not overflow
    if letter == c"v" and type(item) is FlatVariable:
        return (<FlatVariable>item).kind == "int" or (<FlatVariable>item).kind == "bool"
    return letter == c"v" and type(item) is bool
