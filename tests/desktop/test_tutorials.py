"""The tutorials name controls that exist, show pictures that exist, and agree in both languages."""

import re
from pathlib import Path

import pytest

from holgura_desktop.help.pages import manual_pages
from holgura_desktop.translation.catalogue import read_catalogue
from holgura_desktop.translation.languages import catalogue_path, speak

DOCS = Path(__file__).parents[2] / "docs"
ENTRIES = [
    pair for each in read_catalogue(catalogue_path("es", ".ts")).values() for pair in each.items()
]


def bare(label):
    """Without its mnemonic, its sign and whatever name fills it."""
    return re.sub("“.*”", "“”", label.replace("&", "")).lstrip("<>=≠≤≥ ")


@pytest.mark.parametrize("name", ["tutorial.md", "es/tutorial.md", "es/lab.md"])
def test_what_is_in_bold_is_on_the_screen(name):
    spanish = name.startswith("es/")
    labels = {bare(entry.translation if spanish else text) for text, entry in ENTRIES}
    page = " ".join((DOCS / name).read_text("utf-8").split())
    bold = {bare(each) for each in re.findall(r"\*\*(.+?)\*\*", page)} - {"+"}
    assert len(bold) > 10
    assert bold - labels == set()
    for target in re.findall(r"\]\(([^)#]+)", page):
        assert ((DOCS / name).parent / target).exists(), target


@pytest.mark.parametrize(("name", "end"), [("tutorial.md", "## 7"), ("lab.md", "## Control")])
def test_the_translation_has_the_same_figures(name, end):
    english, spanish = (
        re.findall(r"\d+(?:\.\d+)?", path.read_text("utf-8").partition(end)[0])
        for path in (DOCS / name, DOCS / "es" / name)
    )
    assert english == spanish


def test_the_spanish_manual_begins_with_the_spanish_pages(qapp):
    speak("es")
    try:
        folders = [page.path.parent.name for page in manual_pages()[:4]]
        assert folders == ["es", "es", "es", "docs"]
    finally:
        speak("en")
