"""The sizes past which input is refused. docs/limits.md states them, and a test holds it to these.

Thresholds that only choose between two ways of solving stay with the code that chooses.
"""

from collections.abc import Iterable

from holgura.base.messages import LARGEST_SPELLED, Message

MAX_FILE_BYTES = 256 * 2**20
MAX_UNPACKED_BYTES = 256 * 2**20
# Each word becomes an object of some 60 bytes, however short it is.
MAX_WORDS = 30_000_000
MAX_SHEET_CELLS = 10_000_000
# What Python's CSV reader takes.
MAX_CELL_LENGTH = 131_072
MAX_FLATZINC_NAME = 1_000
MAX_MINIBEX_STEPS = 2_000_000

MAX_FORMULA_LENGTH = 20_000_000
MAX_DEPTH = 100
# Walks over terms take up to four of Python's 1,000 frames a level.
MAX_EXPANDED_DEPTH = 220
# 1e999999999 is a short text but a fraction that would fill the memory.
MAX_DIGITS = 400
MAX_PLACES = 18
# Where a whole variable has no bound. The product of two such values still fits in 64 bits.
WIDEST_INTEGER = 2**31 - 1

MAX_ITEMS = 2_000_000
MAX_VARIABLES = 2_000_000
MAX_STEPS = 30_000_000
MAX_TABLE_CELLS = 50_000_000
MAX_WRITTEN_TUPLES = 1_000_000

MAX_VALUE_PARTS = 100_000
MAX_LATTICE_NAMES = 256
MAX_CONSTRUCTOR_ARGUMENTS = 2_000
MAX_STRING_LENGTH = 64
MAX_TABLE_LEVELS = 32


def capped_product(sizes: Iterable[int]) -> int:
    """Exact as far as a message spells it, and quick however many the sizes are."""
    product = 1
    for size in sizes:
        product = min(product * size, LARGEST_SPELLED + 1)
    return product


def excess(count: int, things: str, limit: int) -> Message:
    return Message(
        "this has {count:,} {things}, and the limit is {limit:,}",
        count=count,
        things=things,
        limit=limit,
    )


def too_deep(limit: int = MAX_DEPTH) -> Message:
    return Message("this is nested more than the limit of {limit} deep", limit=limit)
