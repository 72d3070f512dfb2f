from typing import Any

def frozen(value: Any) -> Any:
    """Lists become tuples and floats the decimals they spell, at any depth.

    What needs no change is not copied, so that many tables can share their rows.
    """

def are_plain_rows(rows: list[Any]) -> bool:
    """Whether each is a list of whole numbers, decimals, texts and truth values."""
