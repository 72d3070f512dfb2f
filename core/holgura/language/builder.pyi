from holgura.language.budget import StepBudget
from holgura.language.terms import Terms

OUT_OF_RANGE: str

class Builder:
    def __init__(self, terms: Terms | None = None, budget: StepBudget | None = None) -> None: ...
    @property
    def terms(self) -> Terms: ...
    @property
    def budget(self) -> StepBudget: ...
