from holgura.engines.local.rows.patterns import Pattern

class RowSearch:
    def __init__(self, pattern: Pattern, most_cells: float) -> None: ...
