"""Tables, calendars, decisions and rules on the canvas."""

from collections.abc import Container
from typing import Any

from PySide6.QtCore import QPointF

from holgura.editing.edits import Ref
from holgura.language.syntax.tokens import quote_name
from holgura.model import Calendar, Decision, Records, Rule
from holgura_desktop.canvas.nodes import fit_to_words
from holgura_desktop.canvas.shapes import CanvasNode
from holgura_desktop.common.text import counted, tr
from holgura_desktop.document.checker import Findings
from holgura_desktop.document.descriptions import calendar_text, cases_count, summary


def sentence_node(ref: Ref, item: Any, findings: Findings, _: Container[Ref]) -> CanvasNode:
    node = CanvasNode(ref, QPointF(*item.position or (0, 0)), summary(item), "")
    if isinstance(item, Records):
        node.subtitle = counted(len(item.rows), tr("{n} row"), tr("{n} rows"))
        node.is_table = True
    elif isinstance(item, Calendar):
        node.subtitle, node.is_table = calendar_text(item), True
    elif isinstance(item, Decision):
        node.subject = quote_name(item.name)
        node.subtitle = " \N{MULTIPLICATION SIGN} ".join(item.each) + f" → {item.choose}" * bool(
            item.choose
        )
    elif isinstance(item, Rule):
        node.enabled, node.soft = item.enabled or item.data_only, item.penalty is not None
        node.subtitle = cases_count(item, findings.cases.get(ref.at))
    fit_to_words(node)
    node.width = max(node.width, 150 if node.soft else 0)
    return node
