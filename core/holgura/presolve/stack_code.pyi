from collections.abc import Sequence

from holgura.language.terms import Term
from holgura.presolve.definedness import Definedness

def violation_code(
    term: Term, scope: Sequence[int], flat: bool, definedness: Definedness
) -> tuple[int, ...] | None: ...
