"""Messages keep their template and arguments, and no text reaches a user without one."""

import ast
import pickle
import re
from fractions import Fraction
from pathlib import Path
from string import Formatter

import holgura
from holgura.base.errors import FileError, ModelError, Place
from holgura.base.messages import Message, Wording, either, joined, one_line, verbatim

CORE = Path(holgura.__file__).parent
# The command line speaks only English.
UNCHECKED = ("cli/",)
TELLERS = {
    *("HolguraError", "ModelError", "FileError", "FormulaError", "LimitError", "CellError"),
    *("MissingDataError", "UnsuitableModelError", "fault", "_fault", "error", "warn", "_warn"),
    *("unexpected", "undefined", "excess"),
}
SHOUTING = Wording(lambda text: re.sub(r"(\{.*?\})|\w", lambda m: m[1] or m[0].upper(), text), "'")


def test_a_message_is_its_english_text_and_nests():
    inner = Message("{count:,} items", count=12345)
    message = Message('"{name}" has {size}', name="a {b} 1,000", size=inner)
    assert message == '"a {b} 1,000" has 12,345 items'
    assert type(str(message)) is str
    assert message.worded(SHOUTING) == '"a {b} 1,000" HAS 12\'345 ITEMS'
    assert Message("a set is {1, 2}") == "a set is {1, 2}"
    assert Message("{count:,}", count=10**5000).worded(SHOUTING) == "OVER 10^24"


def test_lists_of_messages_stay_messages():
    parts = [Message("one"), Fraction(1, 2), verbatim("two")]
    assert joined("; ", parts).worded(SHOUTING) == "ONE; 1/2; two"
    assert either(parts).worded(SHOUTING) == "ONE, 1/2 OR two"


def test_an_error_keeps_its_place_and_cause_through_a_pickle():
    inner = ModelError(Message("bad {what}", what="x"), Place("data", 1, "d", "index", (4, 5)))
    error = pickle.loads(pickle.dumps(FileError("a.txt", inner.message)))
    assert str(error) == 'a.txt: data item 2 "d", index, column 5: bad x'
    assert error.message.worded(SHOUTING) == 'a.txt: DATA ITEM 2 "d", INDEX, COLUMN 5: BAD x'


def test_a_long_quotation_is_one_short_line_in_every_language():
    message = pickle.loads(pickle.dumps(one_line(Message("found {text}", text="a\n" * 9000))))
    for text in (message, message.worded(SHOUTING)):
        assert len(text) < 900
        assert "\n" not in text
    assert message.worded(SHOUTING).startswith("FOUND a a")


def calls():
    for path in sorted(CORE.rglob("*.py")):
        name = path.relative_to(CORE).as_posix()
        if not name.startswith(UNCHECKED):
            for node in ast.walk(ast.parse(path.read_text("utf-8"))):
                if isinstance(node, ast.Call | ast.Assign):
                    yield f"{name}:{node.lineno}", node


def name_of(node):
    return getattr(node, "id", None) or getattr(node, "attr", "")


def is_bare_prose(node):
    if isinstance(node, ast.IfExp | ast.BinOp | ast.BoolOp):
        return any(map(is_bare_prose, ast.iter_child_nodes(node)))
    parts = node.values if isinstance(node, ast.JoinedStr) else [node]
    texts = (part.value for part in parts if isinstance(part, ast.Constant))
    return any(re.search(r"[a-z]{2} | [a-z]{2}", text) for text in texts if isinstance(text, str))


def test_every_error_and_warning_is_a_message_whose_template_fits_its_arguments():
    unmarked, unfit = [], []
    for place, node in calls():
        if isinstance(node, ast.Assign) and name_of(node.targets[0]) == "cause":
            unmarked += [place] * is_bare_prose(node.value)
        elif isinstance(node, ast.Call) and name_of(node.func) in TELLERS:
            unmarked += [place] * any(map(is_bare_prose, node.args))
        elif isinstance(node, ast.Call) and name_of(node.func) == "Message":
            template, given = node.args[0], {each.arg for each in node.keywords}
            if isinstance(template, ast.JoinedStr):
                unfit.append(place)
            elif isinstance(template, ast.Constant) and given:
                places = {part[1] for part in Formatter().parse(template.value)} - {None}
                unfit += [place] * (places != given)
            elif isinstance(template, ast.Constant):
                unfit += [place] * ("{{" in template.value)
    assert unfit == []
    assert not unmarked, f"write these as Message(template, **arguments): {unmarked}"
