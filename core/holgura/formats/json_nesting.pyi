def last_break(text: str, start: int, length: int) -> int | None:
    """The last place within `length` letters at which an item of a list or an object ends.

    An item begins at `start`. The place is that of a comma, or of the closing bracket.
    """

def is_deeper(value: object, limit: int) -> bool:
    """Whether lists and dictionaries are nested more than `limit` deep."""
