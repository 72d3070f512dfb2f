"""The sample models that are installed with Holgura."""

from dataclasses import dataclass
from importlib.resources import files
from pathlib import Path

from holgura.api import load
from holgura.base.errors import HolguraError
from holgura.base.messages import Message
from holgura.model import Model

# Drawn networks come first, then models that use arrays, data and families.
GALLERY_ORDER = (
    "sum-and-order",
    "map-colouring",
    "menu",
    "send-more-money",
    "two-commuters",
    "radio-links",
    "weighted-radio-links",
    "warehouses",
    "car-diagnosis",
    "water-tanks",
    "bronstein",
    "freudenstein",
    "cyclohexane",
    "collins",
    "chemical-equilibrium",
    "bellido",
    "soft-queens",
    "queens",
    "magic-square",
    "sudoku",
    "five-houses",
    "quiz",
    "newspaper-readers",
    "cost-and-quality",
    "exam-timetable",
    "ward-roster",
    "team-formation",
    "rectangle-placement",
    "hexadecimal-addition",
    "party",
    "party-relaxed",
    "broyden",
)


@dataclass(frozen=True, slots=True)
class Sample:
    """The description's first paragraph is a summary that can stand alone."""

    key: str
    name: str
    description: str
    path: Path

    @property
    def summary(self) -> str:
        return self.description.partition("\n")[0]

    def load(self) -> Model:
        return load(self.path)


def list_samples() -> list[Sample]:
    return [find_sample(key) for key in GALLERY_ORDER]


def find_sample(key: str) -> Sample:
    if key not in GALLERY_ORDER:
        raise HolguraError(
            Message(
                'there is no sample "{key}"; choose from {listed}',
                key=key,
                listed=", ".join(GALLERY_ORDER),
            )
        )
    path = Path(str(files("holgura.sample_models")), f"{key}.holgura")
    model = load(path)
    return Sample(key, model.name, model.description, path)
