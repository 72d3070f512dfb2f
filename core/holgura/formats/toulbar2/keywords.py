"""The cost functions that toulbar2's formats give by keyword, and what reads each."""

from collections.abc import Callable
from functools import partial

from holgura.base.errors import FormulaError
from holgura.base.messages import Message
from holgura.formats.toulbar2 import arithmetic, automata, counting
from holgura.formats.toulbar2.parameters import Parameters

# Keywords that differ only in toulbar2's way of propagating them share a reader.
KEYWORDS: dict[str, Callable[[Parameters], None]] = {
    **{sign: partial(arithmetic.comparison, sign) for sign in (">=", ">", "<=", "<", "=")},
    "disj": arithmetic.disjunction,
    "sdisj": arithmetic.optional_disjunction,
    "wsum": arithmetic.sum_to_number,
    "wvarsum": arithmetic.sum_to_variable,
    "woverlap": arithmetic.overlap,
    "knapsack": arithmetic.knapsack,
    "knapsackp": arithmetic.knapsack_by_variable,
    "knapsackv": arithmetic.knapsack_by_value,
    **dict.fromkeys(("wdiverse", "whdiverse", "wtdiverse"), arithmetic.diverse),
    **dict.fromkeys(("max", "smaxdp"), arithmetic.largest_cost),
    "alldiff": counting.hard_all_different,
    **dict.fromkeys(("salldiff", "salldiffdp", "salldiffkp"), counting.soft_all_different),
    **dict.fromkeys(("walldiff", "walldifferent"), counting.all_different_by_value),
    "gcc": counting.hard_cardinality,
    "sgcc": counting.soft_cardinality,
    **dict.fromkeys(("wgcc", "sgccdp", "sgcckp"), counting.cardinality_by_value),
    **dict.fromkeys(("samong", "samongdp"), counting.soft_among),
    "wamong": counting.among,
    "wvaramong": counting.among_to_variable,
    "clique": counting.clique,
    "ssame": counting.soft_same,
    "wsame": counting.same_by_value,
    "wsamegcc": counting.same_with_cardinality,
    **dict.fromkeys(("sregular", "sregulardp"), automata.soft_regular),
    "wregular": automata.weighted_regular,
}


def reader_of(keyword: str) -> Callable[[Parameters], None]:
    if keyword not in KEYWORDS:
        raise FormulaError(
            Message(
                'the global cost function "{keyword}" is not supported; the manual\'s page on '
                "file formats lists those that are",
                keyword=keyword[:40],
            )
        )
    return KEYWORDS[keyword]
