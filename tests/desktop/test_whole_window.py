"""Walks every form, dock, view and lab page. What a part adds to the shell is walked too."""

from dataclasses import replace
from itertools import pairwise

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication, QLabel, QTabBar, QWidget

import made_up_books as books
from desktop.clipping import clipped, in_view
from holgura import (
    Constraint,
    Data,
    Definition,
    Model,
    NamedDomain,
    Objective,
    Variable,
    new_project,
)
from holgura.editing.edits import SECTIONS, Ref
from holgura_desktop.common.background import Worker
from holgura_desktop.common.text_size import apply_text_size
from holgura_desktop.explain import cut_panel, gaps_panel, limits_note, relations_panel
from holgura_desktop.forms.fields import ChoiceField
from holgura_desktop.translation.languages import speak

MODEL = Model(
    semiring="weighted",
    data=[Data("d", [1, 2])],
    domains=[NamedDomain("Size", "chain(small, large)")],
    definitions=[Definition("twice", ["a"], "2 * a")],
    variables=[Variable("x", "1..3"), Variable("y", "1..3"), Variable("q", "1..3", index=["1..3"])],
    constraints=[Constraint("x < y", penalty=2), Constraint("y < x", penalty=1)],
    objectives=[Objective("minimize", "x")],
)


@pytest.fixture(params=["en-100", "es-150"])
def reader(request, qapp):
    """Spanish has the longer words, so it is the one that is read at the largest size."""
    language, percent = request.param.split("-")
    speak(language)
    apply_text_size(int(percent))
    yield request.getfixturevalue("user")
    apply_text_size(100)
    speak("en")


@pytest.fixture(autouse=True)
def brief_counting(monkeypatch):
    """These panels would work on the ward's rosters for as long as they are let."""
    for panel in (limits_note, gaps_panel, relations_panel):
        monkeypatch.setattr(panel, "_SECONDS", 0.3)
    monkeypatch.setattr(cut_panel, "_FIRST_SECONDS", 0.3)


def calm(user, root=None):
    workers = (root or user.window).findChildren(Worker)
    user.wait(lambda: not user.window.runner.running and not any(each.busy for each in workers))
    for _ in range(2):
        user.settle()


def every_panel(user):
    """Brings each dock and each central view to the front in turn, with each of its own tabs."""
    shell = user.window.shell
    for key, dock in shell.docks.items():
        shell.show_dock(key)
        calm(user)
        yield dock
        for bar in filter(in_view, dock.findChildren(QTabBar)):
            for at in range(1, bar.count()):
                bar.setCurrentIndex(at)
                calm(user)
                yield dock
    for at in range(shell.views.count()):
        shell.views.show_view(shell.views.widget(at))
        calm(user)
        yield shell.views
    shell.views.show_first()


def every_form(user):
    """Each item's form, and then each choice of a field that changes the form's other rows."""
    user.window.shell.show_dock("form")
    refs = [Ref(section, 0) for section in SECTIONS if getattr(user.model, section)]
    for selection in ([], refs, *([ref] for ref in refs)):
        user.document.select(selection)
        calm(user)
        yield
        for field in user.form.findChildren(ChoiceField)[:1]:
            for at in range(field.count()):
                field.setCurrentIndex(at)
                field.activated.emit(at)
                for _ in range(3):
                    QApplication.processEvents()
                yield
        user.document.history.setIndex(0)


def test_no_text_is_clipped(reader):
    window, faults = reader.window, set()
    # Painting is most of the cost, and what is looked at here is the layout.
    window.setUpdatesEnabled(False)
    reader.open(MODEL)
    faults.update(clipped(window))
    reader.solve()
    for panel in every_panel(reader):
        faults.update(clipped(panel))
    faults.update(clipped(window))
    for _ in every_form(reader):
        faults.update(clipped(window.forms.inspector))
    reader.open(replace(MODEL, cut=0))
    reader.solve()
    calm(reader)
    faults.update(clipped(window))
    reader.open(MODEL)
    window.lab_commands.open_lab(0)
    lab = window.lab_commands.lab
    lab.resize(1366, 740)
    for at in range(lab.tabs.count()):
        lab.tabs.setCurrentIndex(at)
        calm(reader, lab)
        faults.update(clipped(lab))
    assert not faults, "\n".join(sorted(faults))
    for each in (window, lab):
        assert each.width() <= 1366
        assert each.height() <= 740


@pytest.mark.parametrize("reader", ["es-150"], indirect=True)
def test_no_text_is_clipped_for_a_planner(reader):
    window = reader.window
    window.setUpdatesEnabled(False)
    window.show_start_page()
    calm(reader)
    faults = set(clipped(window))
    project = new_project("rota", books.saved(reader.folder / "ward.xlsx", books.WARD))
    reader.open(replace(project, settings=replace(project.settings, goal="first")))
    reader.solve()
    for panel in every_panel(reader):
        faults.update(clipped(panel))
    faults.update(clipped(window))
    for section in SECTIONS:
        for at in range(len(getattr(project, section))):
            reader.document.select([Ref(section, at)])
            calm(reader)
            faults.update(clipped(window.forms.inspector))
    assert not faults, "\n".join(sorted(faults))
    assert window.width() <= 1366


def test_the_search_for_clipped_text_finds_some(user):
    label = QLabel("Propagation", user.canvas, wordWrap=True)
    label.setFixedSize(30, 40)
    label.show()
    assert clipped(user.window) == ["QLabel: Propagation"]


def walk(user, keys):
    """The widgets that a key visits before it comes round again."""
    visited = [QApplication.focusWidget()]
    while True:
        user.press(keys)
        if (reached := QApplication.focusWidget()) in visited:
            assert reached is visited[0], f"{keys} is trapped at {reached}"
            return visited
        visited.append(reached)


def test_tab_visits_all_that_is_in_view_and_nothing_else(user):
    user.open(MODEL)
    user.solve()
    user.window.setUpdatesEnabled(False)
    for panel in every_panel(user):
        wanted = {
            each
            for each in user.window.findChildren(QWidget)
            if in_view(each) and each.isEnabled() and each.focusProxy() is None
            if each.focusPolicy() & Qt.FocusPolicy.TabFocus
        }
        stops = user.window.shell.tab_stops()
        assert set(stops) == wanted
        for stop, following in pairwise([*stops, stops[0]]):
            if panel.isAncestorOf(stop):
                stop.setFocus()
                user.press("Tab")
                assert following.hasFocus(), f"Tab is trapped at {stop}"
    user.window.outline.search.setFocus()
    forwards = walk(user, "Tab")
    assert walk(user, "Shift+Backtab")[1:] == forwards[:0:-1]
    assert user.document.history.count() == 1, "only the solution was kept as the plan"


def test_a_field_that_goes_behind_a_tab_gives_up_the_keyboard(user):
    user.open(MODEL)
    shell = user.window.shell
    shell.show_dock("options")
    user.settle()
    user.window.forms.options.field("best_count").setFocus()
    shell.show_dock("form")
    user.settle()
    user.type("7")
    assert user.model.settings.best_count == 1
    for shown in (False, True):
        user.press("F11")
        assert [shell.docks[key].isVisible() for key in ("form", "outline")] == [shown, shown]
