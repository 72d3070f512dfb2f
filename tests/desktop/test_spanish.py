"""Choosing a language, and working in Spanish."""

import os
import re
import subprocess
import sys

import pytest
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QAbstractButton, QDialogButtonBox, QLabel, QMenu

import holgura
from desktop.user import User, read_csv
from holgura import Constraint, HolguraError, Model, Variable
from holgura.base.errors import FileError, ModelError, Place
from holgura.base.limits import excess
from holgura.base.messages import Message
from holgura.importing.sheets import CellError, Sheet, SheetCell
from holgura_desktop.common.preferences import Preferences
from holgura_desktop.common.text import seconds_text, solutions_text
from holgura_desktop.importing.dialog import ImportDialog
from holgura_desktop.translation.core_messages import error_text, message_text
from holgura_desktop.translation.languages import speak

SPACE = "\N{NO-BREAK SPACE}"


@pytest.fixture
def spanish(qapp):
    speak("es")
    yield
    speak("en")


@pytest.fixture
def hispanic(spanish, user) -> User:
    """Fixtures are made in this order, so the window is made in Spanish."""
    return user


def printed(script: str, **variables: str) -> str:
    inherited = {k: v for k, v in os.environ.items() if not k.startswith(("LANG", "LC_"))}
    command, environment = [sys.executable, "-X", "utf8", "-c", script], inherited | variables
    return subprocess.check_output(command, env=environment, encoding="utf-8", timeout=120).strip()


@pytest.mark.skipif(sys.platform != "linux", reason="other systems keep the language elsewhere")
@pytest.mark.parametrize(
    ("locale", "language"),
    [
        ("LANG=es_CO.UTF-8", "es"),
        ("LC_ALL=es_MX.UTF-8 LANG=en_US.UTF-8", "es"),
        ("LANGUAGE=fr:es LANG=fr_FR.UTF-8", "es"),
        ("LANGUAGE=en LANG=es_ES.UTF-8", "en"),
        ("LANG=et_EE.UTF-8", "en"),
    ],
)
def test_the_system_chooses_the_language(locale, language):
    script = "from holgura_desktop.translation.languages import resolved; print(resolved('system'))"
    assert printed(script, **dict(each.split("=") for each in locale.split())) == language


def choose_language(user: User, name: str) -> None:
    next(each for each in user.window.language_menu.actions() if each.text() == name).trigger()


def test_the_chosen_language_starts_next_time_and_the_work_stays(user):
    user.add_variable(150, 80, "X", 1, 6)
    drawn = user.model
    choose_language(user, "Español")
    assert "estará en español" in user.window.shell.banners.messages["language"]
    assert user.model == drawn
    assert user.window.shell.menus["file"].title() == "&File"
    script = """
import os
from holgura_desktop.application import *
window = open_window(QApplication([]), Preferences(default_folder()))
print(window.shell.menus["file"].title(), flush=True)
os._exit(0)
"""
    assert (
        printed(script, LANGUAGE="en", HOLGURA_PROFILE=str(user.folder / "profile")) == "&Archivo"
    )
    choose_language(user, "English")
    assert "language" not in user.window.shell.banners.messages


def test_restart_now_asks_about_unsaved_work_and_opens_the_file_again(user, monkeypatch):
    path, started = user.open(Model(variables=[Variable("x", "1..3")])), []
    monkeypatch.setattr(subprocess, "Popen", lambda command, **_: started.append(command))
    user.document.history.resetClean()
    choose_language(user, "Español")
    buttons = user.window.shell.banners.findChildren(QAbstractButton)
    restart = next(each for each in buttons if each.text() == "Reiniciar ahora")
    user.will_answer("Cancel")
    restart.click()
    assert (started, user.window.isVisible()) == ([], True)
    user.will_answer("Save")
    restart.click()
    assert [command[-2:] for command in started] == [["holgura_desktop", str(path)]]


def test_english_is_announced_in_english_and_the_translation_is_credited(hispanic):
    choose_language(hispanic, "English")
    assert "will be in English" in hispanic.window.shell.banners.messages["language"]
    assert Preferences(hispanic.folder / "profile").language == "en"
    assert "modelo de lenguaje" in hispanic.window.language_menu.actions()[-1].text()


def test_an_unknown_stored_language_follows_the_system(tmp_path):
    (tmp_path / "window.ini").write_text("[General]\nlanguage=xx\n")
    assert Preferences(tmp_path).language == "system"


def test_a_spanish_window_draws_solves_and_exports_the_same_answer(hispanic):
    user = hispanic
    user.add_variable(150, 80, "X", 1, 50)
    user.add_variable(550, 80, "Y", 1, 50)
    user.drag(user.pixel("X"), user.pixel("Y"))
    user.choose(user.form.rule.editor.fields["relation"], "<")
    user.choose(user.form.field("strength"), "soft")
    user.fill(user.form.field("penalty"), "7")
    user.settle()
    assert user.form.fault_text("penalty") == "La penalización 7 debe ser mayor que 0 y a lo sumo 1"
    user.fill(user.form.field("penalty"), "0,2")
    user.fill(user.window.toolbar.cut, "0,8")
    user.solve("all")
    assert user.verdict == f"1{SPACE}275 soluciones en total"
    header, *rows = read_csv(user.export())
    assert header == ["X", "Y", "valuation"]
    pairs = [(x, y) for x in range(1, 51) for y in range(x, 51)]
    assert sorted(rows) == sorted([str(x), str(y), "1" if x < y else "0.8"] for x, y in pairs)


def test_a_long_fault_of_the_cut_stays_in_sight(hispanic):
    toolbar = hispanic.window.toolbar
    hispanic.fill(toolbar.cut, "x" * 50)
    hispanic.settle()
    assert toolbar.cut_fault.text().endswith("no es un número")
    assert toolbar.cut_fault.isVisible()
    assert toolbar.cut_fault.width() > 50


def test_a_sample_opens_in_spanish_and_a_users_file_as_it_is(hispanic):
    hispanic.window.show_start_page()
    card = next(
        each for each in hispanic.window.start_page.gallery.cards if each.sample.key == "menu"
    )
    assert card.accessibleName() == "Menú de cena"
    card.click()
    assert hispanic.model.description.startswith("Elija cuatro platos")
    assert not hispanic.document.modified
    hispanic.open(card.sample.load())
    assert hispanic.model.name == "Dinner menu"


def test_qts_own_words_and_numbers_follow(spanish):
    box = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
    assert box.buttons()[0].text().replace("&", "") == "Cancelar"
    assert solutions_text(1234567) == f"1{SPACE}234{SPACE}567 soluciones"
    assert seconds_text(1234.5) == f"1{SPACE}234.5 s"


def clashes(texts) -> list[str]:
    keys = {text: QKeySequence.mnemonic(text).toString() for text in texts}
    return [text for text, key in keys.items() if key and list(keys.values()).count(key) > 1]


@pytest.mark.parametrize("speaker", ["user", "hispanic"])
def test_mnemonics_do_not_clash_and_shortcuts_are_understood(speaker, request):
    user = request.getfixturevalue(speaker)
    window = user.window
    user.make_every_panel()
    for menu in (window.menuBar(), *window.findChildren(QMenu)):
        assert clashes(action.text() for action in menu.actions()) == []
    keys = {key.toString() for each in window.findChildren(QAction) for key in each.shortcuts()}
    assert {"Ctrl+Shift+S", "Ctrl+Return", "Esc", "Backspace"} <= keys
    window.lab_commands.open_lab(0)
    tabs = window.lab_commands.lab.tabs
    (sheet := user.folder / "sheet.csv").write_text("name,domain\nx,1..3\n")
    dialog = ImportDialog(window, user.document, sheet)
    for page in (dialog, *map(tabs.widget, range(tabs.count()))):
        texts = [
            each.text() for kind in (QLabel, QAbstractButton) for each in page.findChildren(kind)
        ]
        assert any("&" in text for text in texts)
        assert clashes(texts) == []
    dialog.reject()


@pytest.mark.parametrize(
    ("formula", "ending"),
    [
        ("count1 < 3", 'columna 1: nombre sin definir: "count1"; ¿quiso decir "count2"?'),
        ("count2 <", "falta un valor al final"),
        ("count2 + 1", "se esperaba una condición como x < 3, pero hay un número entero"),
        ("abs(count2 3) = 1", 'se esperaba "," o ")", pero hay "3"'),
        ("'a set or a list' = count2", 'nombre sin definir: "a set or a list"'),
        ("'%2 {n} \\1' = count2", 'nombre sin definir: "%2 {n} \\1"'),
    ],
)
def test_a_fault_is_translated_around_the_users_words(spanish, formula, ending):
    rule = Constraint(formula, name="the name is empty")
    with pytest.raises(ModelError) as caught:
        holgura.solve(Model(variables=[Variable("count2", "1..3")], constraints=[rule]))
    text = error_text(caught.value)
    assert text.startswith('restricción 1 "the name is empty", fórmula')
    assert text.endswith(ending)


def test_a_files_fault_keeps_its_path(spanish, tmp_path):
    path = tmp_path / "a set: row 3.holgura"
    for content, cause in (
        (None, "no se puede leer: no existe el archivo o la carpeta"),
        ("{", "línea 1, columna 2: esto no es JSON válido (el archivo termina antes de tiempo)"),
        (
            '{"format": "holgura", "version": 1, "semiring": "fuzzy", "name": 3}',
            "nombre: se esperaba un texto entre comillas, pero hay un número entero",
        ),
    ):
        if content:
            path.write_text(content)
        with pytest.raises(FileError) as caught:
            holgura.load(path)
        assert error_text(caught.value) == f"{path}: {cause}"
    sheet = Sheet("/b.xlsx", [], name="the name")
    cause = Message("{what} is missing", what=Message("the name"))
    in_sheet = CellError(sheet, SheetCell(2, 2), cause)
    assert error_text(in_sheet) == '/b.xlsx, hoja "the name": celda B2: falta el nombre'


def test_the_cores_numbers_are_regrouped_but_not_the_users(spanish):
    assert re.findall(
        rf"\d[\d,{SPACE}]*\d", message_text(excess(2500, Message("items"), 1000))
    ) == [
        f"2{SPACE}500",
        f"1{SPACE}000",
    ]
    assert (
        message_text(Message('"{text}" is not a number', text="1,234")) == '"1,234" no es un número'
    )


def test_a_warning_is_translated_with_its_place(spanish):
    warning = ModelError(
        Message("{title} has no least value", title="Size"),
        Place("data", 1, "d", "index", member="i = 2"),
    )
    assert message_text(warning.message) == (
        'dato 2 "d", para i = 2, índice: Size no tiene un valor mínimo'
    )


def test_an_unknown_message_stays_whole_in_english(spanish):
    text = "something new and odd, or a set"
    assert error_text(HolguraError(text)) == text
