"""The real engine's search, drawn as it runs, and the constraints that make it fail."""

from dataclasses import replace
from itertools import islice

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QStackedWidget, QTreeWidgetItem, QWidget

from holgura.language.problem import Problem
from holgura.language.ranges import Ranges
from holgura.language.syntax.spelling import value_text
from holgura.language.terms import Kind
from holgura.textbook import UnsuitableModelError
from holgura.textbook.engine_tree import MOST_NODES, NodeKind, SearchTree
from holgura.textbook.network import ConstraintNetwork, finite_problem
from holgura_desktop.common.background import Checkpoint
from holgura_desktop.common.pictures import Picture
from holgura_desktop.common.text import counted, number_text, shortened, tr
from holgura_desktop.common.widgets import Label, button, column, row
from holgura_desktop.forms.fields import CheckField
from holgura_desktop.lab.network_painter import ranges_text
from holgura_desktop.lab.network_view import NetworkView
from holgura_desktop.lab.page import Page, beside, caption, choice_box, show_hint, table
from holgura_desktop.lab.tree_view import TreeView
from holgura_desktop.lab.words import goal_words
from holgura_desktop.run.verdict import status_words

_MOST_ROWS = 500


class TreePage(Page):
    def __init__(self) -> None:
        super().__init__()
        self.tree: SearchTree | None = None
        self.view, self.heat_view = TreeView(self._choice_text), NetworkView()
        self.heat_view.legend = tr("The thicker a constraint, the more failures it caused.")
        self.goal = choice_box(tr("What the engine looks for"), goal_words())
        tip = tr("Solve with the model's solver options, and draw the tree (F5)")
        self.search = button(tr("&Search"), tip, self.start, "play")
        self.search.setShortcut("F5")
        self.halt = button(tr("Stop"), tr("Stop the search (Esc)"), self.stop, "stop")
        self.halt.setEnabled(False)
        self.fold = CheckField(tr("&Fold failures"))
        self.fold.setChecked(True)
        self.fold.setToolTip(tr("Draw each subtree without a solution as one triangle"))
        self.show_heat = CheckField(tr("&Heat view"))
        self.show_heat.setEnabled(False)
        self.show_heat.setToolTip(tr("Show the failures on the network, if it is small enough"))
        self.summary, self.node_title, self.node_note = Label(), Label(bold=True), Label()
        self.domains = table(tr("The domains at the chosen node"), tr("Variable"), tr("Domain"))
        self.heat = table(
            tr("Constraints that the engine has merged share their failures equally"),
            tr("Failures"),
            tr("Constraint"),
        )
        self._drawings, main, side = QStackedWidget(), QWidget(), QWidget()
        self._drawings.addWidget(self.view)
        self._drawings.addWidget(self.heat_view)
        column(main, self._drawings, self.summary).setStretch(0, 1)
        heat_title = Label(tr("What causes the failures"), bold=True)
        column(side, self.node_title, self.node_note, self.domains, heat_title, self.heat)
        parts = (self.goal, self.search, self.halt, None, self.fold, self.show_heat)
        controls = row(None, caption(tr("&Goal"), self.goal), *parts)
        controls.setSpacing(8)
        self.assemble(controls, beside(main, side))
        self._timer = QTimer(self, interval=120)
        self._timer.timeout.connect(self._poll)
        self.view.selected.connect(self._show_node)
        self.fold.toggled.connect(self.view.set_folding)
        self.show_heat.toggled.connect(lambda on: self._drawings.setCurrentIndex(int(on)))

    @property
    def searching(self) -> bool:
        return self.worker.busy or self._timer.isActive()

    def pictures(self) -> dict[str, Picture]:
        heat = {tr("network"): self.heat_view} if self.show_heat.isEnabled() else {}
        return {tr("tree"): self.view, **heat}

    def start_over(self) -> None:
        self._timer.stop()
        self.tree = None
        self.view.show_tree(None)
        self.halt.setEnabled(False)
        self.goal.setCurrentIndex(
            self.goal.findData(self.model.settings.goal.replace("count", "all"))
        )
        text = tr("Press Search to draw the real engine's tree, up to {n} nodes.")
        self.show_message(text.format(n=number_text(MOST_NODES)))

    def stop(self) -> None:
        self.worker.cancel()
        if self.tree is not None:
            self.tree.run.stop()

    def start(self) -> None:
        self.stop()
        model = replace(
            self.model, settings=replace(self.model.settings, goal=self.goal.currentData())
        )

        def prepare(checkpoint: Checkpoint) -> tuple[SearchTree, ConstraintNetwork | None]:
            finite_problem(model, checkpoint)
            tree = SearchTree(model)
            try:
                return tree, ConstraintNetwork(model, checkpoint)
            except UnsuitableModelError:
                return tree, None

        self.worker.submit(prepare, lambda made: self._begin(*made), self.show_fault)

    def _begin(self, tree: SearchTree, network: ConstraintNetwork | None) -> None:
        self.tree = tree
        self.view.show_tree(tree)
        self.show_heat.setEnabled(network is not None)
        if network is None:
            self.show_heat.setChecked(False)
        else:
            self.heat_view.show_network(network)
        self.node_title.setText(tr("No node yet"))
        self.node_note.setText("")
        self.domains.clear()
        tree.run.start()
        self._timer.start()
        self.show_content()
        self._poll()

    def _poll(self) -> None:
        assert self.tree is not None
        run = self.tree.run
        finished = run.finished
        self.halt.setEnabled(not finished)
        if finished:
            self._timer.stop()
        if isinstance(run.error, Exception):
            self.show_fault(run.error)
            return
        self.view.refresh()
        layout = self.view.layout_of_tree
        assert layout is not None
        if self.view.current < 0 and len(layout.visible):
            self.view.select(0)
        counts = {
            kind.name.lower(): number_text(int((layout.kinds == kind).sum())) for kind in NodeKind
        }
        text = tr("{nodes}: {solved} solved, {failed} failed, {pruned} pruned.")
        nodes = counted(len(layout.kinds), tr("{n} node"), tr("{n} nodes"))
        parts = [self._verdict(self.tree), text.format(nodes=nodes, **counts)]
        if (roots := int((layout.depths == 0).sum())) > 1:
            parts.append(tr("Each of the {n} roots is a fresh start.").format(n=number_text(roots)))
        self.summary.setText(" ".join(parts))
        self._show_heat(self.tree)

    def _verdict(self, tree: SearchTree) -> str:
        result = tree.run.result
        if tree.full:
            return tr("Stopped at the drawing's limit; the search is unfinished.")
        if result is None:
            return tr("Searching…")
        if result.interruption:
            return tr("Stopped.")
        if result.status == "infeasible" and not tree.count:
            return tr("Propagation alone shows that there is no solution.")
        return status_words()[result.status] + "."

    def _show_heat(self, tree: SearchTree) -> None:
        self.heat_view.heat = heat = tree.heat()
        self.heat_view.update()
        self.heat.clear()
        if not (total := sum(heat.values())):
            show_hint(self.heat, tr("No constraint has failed in this search."))
        for constraint, failures in sorted(heat.items(), key=lambda pair: -pair[1])[:100]:
            name = tr("No one constraint") if constraint is None else self._label(constraint)
            QTreeWidgetItem(
                self.heat, [f"{number_text(round(failures))} ({failures / total:.0%})", name]
            )

    @property
    def _problem(self) -> Problem:
        assert self.tree is not None
        assert self.tree.run.problem is not None
        return self.tree.run.problem

    def _label(self, constraint: int) -> str:
        return shortened(self._problem.label(self._problem.constraints[constraint]), 80)

    def _show_node(self, node: int) -> None:
        assert self.tree is not None
        title = tr("Node {n}: {choice}").format(
            n=number_text(node + 1), choice=self._choice_text(node) or tr("root")
        )
        self.node_title.setText(shortened(title, 60))
        culprits = ", ".join(f"“{self._label(each)}”" for each in self.tree.culprits(node)[:3])
        notes = {
            NodeKind.BRANCH: tr("After propagation:"),
            NodeKind.SOLVED: tr("A solution:"),
            NodeKind.FAILED: tr("Failed on {culprits}, with these domains:").format(
                culprits=culprits
            )
            if culprits
            else tr("Failed on several constraints together, with these domains:"),
            NodeKind.PRUNED: tr("Pruned: it cannot reach the bound, or was ruled out before."),
        }
        self.node_note.setText(notes[NodeKind(self.tree.kinds[node])])
        self.domains.clear()
        for variable, (codes, exact) in enumerate(self.tree.domains(node)[:_MOST_ROWS]):
            text = self._values_text(variable, codes)
            text = text if exact else tr("within {values}").format(values=text)
            QTreeWidgetItem(self.domains, [self._problem.variables[variable].name, text])

    def _choice_text(self, node: int) -> str:
        choice = self.tree.choice(node) if self.tree else None
        if choice is None:
            return ""
        if choice.variable is None:
            return tr("other task order") if choice.refuted else tr("task order")
        sign = ("∈∉" if choice.codes.size != 1 else "=≠")[choice.refuted]
        name = self._problem.variables[choice.variable].name
        return f"{name} {sign} {self._values_text(choice.variable, choice.codes)}"

    def _values_text(self, variable: int, codes: Ranges) -> str:
        problem = self._problem
        if problem.variables[variable].domain.kind is Kind.INTEGER:
            return ranges_text(codes)
        return ", ".join(value_text(problem.decode(variable, code)) for code in islice(codes, 200))
