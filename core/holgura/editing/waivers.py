"""Lets one case of a rule go, and brings such cases back.

`source` is the index of a constraint in the problem, which may come from a sentence.
"""

from holgura.editing.edits import Ref, item_at, update
from holgura.language.sentences import LoweredModel, lowering_of
from holgura.model import Model


def typed_ref(model: Model, source: int) -> Ref:
    """The constraint, rule or decision of the model as typed that a constraint comes from."""
    is_typed = not isinstance(model, LoweredModel) and source < len(model.constraints)
    origin = None if is_typed else lowering_of(model).origin("constraints", source)
    if origin is None or origin.index is None:
        return Ref("constraints", source)
    return Ref(origin.section, origin.index)


def sources_of_rule(model: Model, source: int) -> set[int]:
    """Of a problem's model. One sentence may give several families."""
    if (own := typed_ref(model, source)).section == "constraints":
        return {source}
    return {at for at in range(len(model.constraints)) if typed_ref(model, at) == own}


def can_waive(model: Model, source: int) -> bool:
    """What a decision means, such as that a route is one round, is not a rule to let go."""
    return typed_ref(model, source).section != "decisions"


def waive(model: Model, source: int, member: str) -> Model:
    ref = typed_ref(model, source)
    return update(model, {ref: {"waived": (*item_at(model, ref).waived, member)}})


def restore(model: Model, source: int) -> Model:
    return update(model, {typed_ref(model, source): {"waived": ()}})
