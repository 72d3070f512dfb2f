from holgura.importing.grids import Raw

class Condensed:
    part: bytes
    height: int
    width: int
    def spread(self, rows: list[list[Raw]]) -> list[list[Raw]]: ...

def condense(part: bytes, most_cells: int) -> Condensed | None: ...
