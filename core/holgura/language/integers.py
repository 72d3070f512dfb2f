"""Integer operations as formulas define them, and the ranges that their results can reach."""

from holgura.language.ranges import INT_MAX

Bounds = tuple[int, int]


def quotient(a: int, b: int) -> int:
    """Truncates toward zero."""
    magnitude = abs(a) // abs(b)
    return magnitude if (a < 0) == (b < 0) else -magnitude


def remainder(a: int, b: int) -> int:
    """Takes the dividend's sign."""
    return a - b * quotient(a, b)


def capped_power(base: int, exponent: int) -> int:
    """Exact if it fits 64 bits; otherwise some number of the right sign that does not fit."""
    if abs(base) > 1 and exponent > INT_MAX.bit_length():
        exponent = 64 + exponent % 2
    return int(base**exponent)


def power_bounds(a: Bounds, b: Bounds) -> Bounds:
    least = max(b[0], 0)
    exponents = [y for y in (least, least + 1, b[1] - 1, b[1]) if least <= y <= b[1]]
    bases = [x for x in (*a, -1, 0, 1) if a[0] <= x <= a[1]]
    corners = [capped_power(x, y) for x in bases for y in exponents]
    return min(corners), max(corners)
