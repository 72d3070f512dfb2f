"""The Spanish catalogue is complete, current, and compiled from what it says."""

from string import Formatter

import pytest
from PySide6.QtCore import QTranslator

from holgura_desktop.translation import refresh
from holgura_desktop.translation.catalogue import Entry, read_catalogue, write_catalogue
from holgura_desktop.translation.core_templates import core_templates
from holgura_desktop.translation.languages import CORE, SAMPLES, WINDOW, catalogue_path

CATALOGUE = read_catalogue(catalogue_path("es", ".ts"))
ADVICE = f"run `{refresh.COMMAND}`, and translate what it lists"
TEXTS = {WINDOW: refresh.window_texts, CORE: core_templates, SAMPLES: refresh.sample_texts}


@pytest.mark.parametrize("context", TEXTS)
def test_every_text_is_translated_and_none_is_obsolete(context):
    texts, entries = TEXTS[context](), CATALOGUE[context]
    done = {text for text, entry in entries.items() if entry.finished and entry.translation}
    assert sorted(texts - done) == [], ADVICE
    assert sorted(entries.keys() - texts) == [], ADVICE


def test_the_compiled_catalogue_says_the_same(qapp):
    compiled = QTranslator()
    assert compiled.load(str(catalogue_path("es", ".qm")))
    for context, entries in CATALOGUE.items():
        for text, entry in entries.items():
            assert compiled.translate(context, text) == entry.translation, ADVICE


def places(text):
    return sorted(part[1:] for part in Formatter().parse(text) if part[1] is not None)


def test_the_windows_texts_keep_their_places_and_mnemonics():
    for text, entry in CATALOGUE[WINDOW].items():
        assert places(entry.translation) == places(text), text
        assert entry.translation.count("&") == text.count("&"), text
        assert ":," not in text, "group thousands with number_text"


def test_the_cores_templates_keep_their_places():
    for text, entry in CATALOGUE[CORE].items():
        assert places(entry.translation) == places(text), text


def test_a_refresh_keeps_adds_drops_and_compiles(qapp, tmp_path):
    path = tmp_path / "some_es.ts"
    kept = Entry("a < b & ñ", finished=True)
    write_catalogue({WINDOW: {"kept": kept, "gone": Entry("ido", finished=True)}}, "es", path)
    assert refresh.refresh(path, "es", {WINDOW: {"kept", "new"}}) == ["new"]
    assert read_catalogue(path) == {WINDOW: {"kept": kept, "new": Entry()}}
    compiled = QTranslator()
    assert compiled.load(str(path.with_suffix(".qm")))
    assert compiled.translate(WINDOW, "kept") == kept.translation
    assert not compiled.translate(WINDOW, "gone")
