"""Records, decisions and rules said as sentences, and the ordinary model that they come to.

Grounding calls `lowered` first, so engines and explanations never meet a sentence. The rest of
this package is loaded only for a model that has one.
"""

from dataclasses import dataclass, field, fields
from typing import TYPE_CHECKING, Any

from holgura.base.errors import ModelError
from holgura.model import Model

if TYPE_CHECKING:
    from holgura.language.sentences.lowering import Lowering

_SECTIONS = ("records", "calendars", "decisions", "rules")


@dataclass(frozen=True, slots=True, kw_only=True)
class LoweredModel(Model):
    """It is for solving, never for editing or saving. A copy that is pickled is a plain model."""

    lowering: "Lowering" = field(compare=False, repr=False)

    def __reduce__(self) -> tuple[Any, ...]:
        return _model_of, (_fields(self),)


def _fields(model: Model) -> dict[str, Any]:
    return {each.name: getattr(model, each.name) for each in fields(Model)}


def _model_of(values: dict[str, Any]) -> Model:
    return Model(**values)


def has_sentences(model: Model) -> bool:
    return any(getattr(model, section) for section in _SECTIONS)


def lowered(model: Model) -> Model:
    """The model itself if it has no records, calendars, decisions or rules."""
    if not has_sentences(model):
        return model
    lowering = lowering_of(model)
    output, values = lowering.output, _fields(model)
    values.update(dict.fromkeys(_SECTIONS, ()))
    values["data"] += tuple(output.data.values())
    values["definitions"] += tuple(output.definitions.values())
    values["variables"] += tuple(output.variables.values())
    values["constraints"] += tuple(lowering.constraints())
    values["objectives"] += tuple(output.objectives)
    return LoweredModel(**values, lowering=lowering)


def lowering_of(model: Model) -> "Lowering":
    """Takes a model as it was typed, or a problem's."""
    from holgura.language.sentences.lowering import Lowering

    return model.lowering if isinstance(model, LoweredModel) else Lowering(model)


def sentence_faults(model: Model) -> list[ModelError]:
    """Of a problem's model: what was left out of it, and why."""
    return model.lowering.faults if isinstance(model, LoweredModel) else []


def as_typed(model: Model, error: ModelError) -> ModelError:
    """An error in a problem's model, at its place in the model as it was typed."""
    return model.lowering.relocated(error) if isinstance(model, LoweredModel) else error


def rule_of(model: Model, source: int) -> int | None:
    """The rule that a constraint of a problem's model comes from, if one does."""
    return model.lowering.rule_at(source) if isinstance(model, LoweredModel) else None
