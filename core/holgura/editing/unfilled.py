"""A form writes a stand-in for each empty field, and the fault that it causes needs rewording."""

from dataclasses import replace

from holgura.base.errors import HolguraError, ModelError
from holgura.base.messages import Message


def as_in_a_form(error: HolguraError) -> HolguraError:
    """Names only the item, since its user has seen neither the stand-in nor a formula's columns."""
    if not error.cause.startswith('unknown name "?"'):
        return error
    cause = Message("a field is still empty")
    if isinstance(error, ModelError):
        return ModelError(cause, replace(error.place, field="", span=None, member=""))
    return HolguraError(cause)
