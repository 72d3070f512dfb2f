"""Words that reach a message as plain text: keys of the project file, and the system's reasons."""

from holgura.base.messages import Message, verbatim

_WORDS = (
    # Fields of a model.
    *(Message("settings"), Message("constraints"), Message("cut"), Message("domain")),
    *(Message("domains"), Message("formula"), Message("index"), Message("interest")),
    *(Message("measure"), Message("name"), Message("parameters"), Message("penalty")),
    *(Message("precision"), Message("propagation"), Message("repeat"), Message("rows")),
    *(Message("scope"), Message("semiring"), Message("table"), Message("value")),
    *(Message("variables"), Message("version"), Message("plan"), Message("locked")),
    # Settings.
    *(Message("best_count"), Message("branching"), Message("cut_precision"), Message("goal")),
    *(Message("leximin"), Message("lowest_cut"), Message("method"), Message("newton")),
    *(Message("objective_search"), Message("pareto"), Message("relaxation"), Message("seed")),
    *(Message("shaving"), Message("splitting"), Message("start_cut"), Message("strategy")),
    *(Message("threads"), Message("time_limit"), Message("idle_limit"), Message("value_order")),
    Message("exact"),
    # Semirings.
    *(Message("classical"), Message("fuzzy"), Message("probabilistic"), Message("weighted")),
    # The roles of a sheet's columns.
    *(Message("high"), Message("label"), Message("left"), Message("low")),
    *(Message("relation"), Message("right"), Message("values"), Message("variable")),
    # What the system and the JSON reader say.
    Message("Disk quota exceeded"),
    Message("Expecting ',' delimiter"),
    Message("Expecting ':' delimiter"),
    Message("Expecting property name enclosed in double quotes"),
    Message("Expecting value"),
    Message("Extra data"),
    Message("File name too long"),
    Message("Input/output error"),
    Message("Is a directory"),
    Message("No space left on device"),
    Message("No such file or directory"),
    Message("Not a directory"),
    Message("Operation not permitted"),
    Message("Permission denied"),
    Message("Read-only file system"),
)
_BY_TEXT = {str(word): word for word in _WORDS}


def known_word(text: str) -> Message:
    """A word that is not listed stays as it is in every language."""
    return _BY_TEXT.get(text) or verbatim(text)


def system_reason(error: OSError) -> Message:
    return known_word(error.strerror or str(error))
