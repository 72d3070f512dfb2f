from typing import Literal

def scan(
    text: str,
) -> list[tuple[Literal["number", "word", "quoted", "symbol", "bad", "end"], str, int, int]]: ...
