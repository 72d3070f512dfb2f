from array import array

def without_zeros(amounts: array[int], places: int) -> tuple[array[int], int]:
    """The same decimals in the fewest places. A unit is 10 to the power `-places`."""

def scaled_within(amounts: array[int], factor: int, limit: int) -> tuple[array[int], int]:
    """Each times the factor, and the largest of them that is within the limit.

    Those beyond it become the largest 64-bit integer, which as a limit means that there is none.
    """
