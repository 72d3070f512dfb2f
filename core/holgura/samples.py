"""The sample models that are installed with Holgura."""

from dataclasses import dataclass
from pathlib import Path

from holgura.api import load
from holgura.base.errors import HolguraError
from holgura.base.messages import Message
from holgura.model import Model

# The approachable come first, among the groups and within each.
SAMPLE_GROUPS = {
    "first": ("map-colouring", "menu", "exam-timetable", "four-queens", "sum-and-order"),
    "plans": (
        "assignment",
        "knapsack",
        "transport",
        "tour",
        "ward-roster",
        "team-formation",
        "newspaper-readers",
        "warehouses",
        "two-commuters",
        "rectangle-placement",
        "party",
        "party-relaxed",
    ),
    "puzzles": (
        "sudoku",
        "queens",
        "magic-square",
        "send-more-money",
        "five-houses",
        "quiz",
        "hexadecimal-addition",
        "two-trays",
    ),
    "compromises": (
        "cost-and-quality",
        "comfort-and-price",
        "car-diagnosis",
        "water-tanks",
        "soft-queens",
        "radio-links",
        "weighted-radio-links",
    ),
    "equations": (
        "bronstein",
        "tin-can",
        "freudenstein",
        "cyclohexane",
        "collins",
        "chemical-equilibrium",
        "bellido",
        "broyden",
    ),
}
GALLERY_ORDER = tuple(key for keys in SAMPLE_GROUPS.values() for key in keys)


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
    from importlib.resources import files

    path = Path(str(files("holgura.sample_models")), f"{key}.holgura")
    model = load(path)
    return Sample(key, model.name, model.description, path)
