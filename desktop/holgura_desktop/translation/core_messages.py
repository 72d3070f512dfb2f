"""Says the core's messages in the window's language."""

from PySide6.QtCore import QCoreApplication

from holgura.base.errors import HolguraError
from holgura.base.messages import Message, Wording
from holgura.editing.unfilled import as_in_a_form
from holgura_desktop.translation.languages import CORE, regrouped, spoken


def message_text(text: str) -> str:
    """A cause, a warning or a place. Text that is no `Message` is the user's, and stays."""
    if spoken() == "en" or not isinstance(text, Message):
        return str(text)
    return text.worded(Wording(_looked_up, regrouped(",")))


def error_text(error: BaseException) -> str:
    """`str(error)`, with its place and its cause translated."""
    if isinstance(error, HolguraError):
        return message_text(as_in_a_form(error).message)
    return str(error)


def _looked_up(template: str) -> str:
    return QCoreApplication.translate(CORE, template)
