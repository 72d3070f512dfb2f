"""The manual's pages, in the order in which they are offered, and a search through all of them."""

import re
import unicodedata
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from holgura_desktop.translation.languages import spoken

# A page that is not listed follows these, among the users' pages.
_FIRST_PAGES = (
    "planning",
    "tutorial",
    "window",
    "records",
    "sentences",
    "plan",
    "importing",
    "explanations",
    "lab",
    "meaning",
    "language",
)
_PROGRAMMERS_PAGES = ("command-line", "api", "formats", "minizinc", "parallel", "performance")
# The contributors' pages are this one and those in this folder.
_ARCHITECTURE, _INTERNALS = "architecture", "internals"
_CONTEXT_LETTERS = 36
_BEYOND_ASCII = re.compile(r"[^\x00-\x7f]")
_LINK = re.compile(r"!?\[([^]]*)\]\([^)]*\)")


@dataclass(frozen=True, slots=True)
class ManualPage:
    path: Path
    title: str
    text: str

    @property
    def for_programmers(self) -> bool:
        return self.path.stem in _PROGRAMMERS_PAGES or self.for_contributors

    @property
    def for_contributors(self) -> bool:
        return self.path.stem == _ARCHITECTURE or self.path.parent.name == _INTERNALS


class Hit(NamedTuple):
    """A section that holds every word. `word` is the first of them, as the page spells it."""

    page: ManualPage
    heading: str
    word: str
    context: str


def manual_folder() -> Path:
    """An installed package has the pages inside it; a checkout has them in docs/."""
    package = Path(__file__).parent.parent
    installed = package / "manual"
    return installed if installed.is_dir() else package.parent.parent / "docs"


def manual_pages() -> list[ManualPage]:
    """Those in the window's language come first; then users', programmers' and contributors'."""

    def rank(path: Path) -> tuple[int, str]:
        if path.stem in (last := (*_PROGRAMMERS_PAGES, _ARCHITECTURE)):
            return len(_FIRST_PAGES) + 1 + last.index(path.stem), ""
        return [*_FIRST_PAGES, path.stem].index(path.stem), path.stem

    folders = (manual_folder() / spoken(), manual_folder(), manual_folder() / _INTERNALS)
    return [_read(path) for folder in folders for path in sorted(folder.glob("*.md"), key=rank)]


def _read(path: Path) -> ManualPage:
    text = path.read_text(encoding="utf-8")
    heading = re.search(r"^# (.+)", text, re.MULTILINE)
    return ManualPage(path, heading[1] if heading else path.stem, text)


def search(pages: list[ManualPage], query: str) -> list[Hit]:
    """Capitals and accents do not count. A heading that matches comes before a passing mention."""
    words, hits = _folded(query).split(), []
    for page in pages if words else ():
        for heading, body in _sections(page):
            plain = " ".join(_LINK.sub(r"\1", f"{heading}: {body}").translate(_NO_MARKUP).split())
            folded = _folded(plain)
            if all(word in folded for word in words):
                start = folded.index(words[0])
                end = start + len(words[0])
                context = plain[max(0, start - _CONTEXT_LETTERS) : end + _CONTEXT_LETTERS]
                hits.append(Hit(page, heading, plain[start:end], f"…{context}…"))

    def rank(hit: Hit) -> tuple[bool, bool]:
        return hit.page.for_programmers, not all(word in _folded(hit.heading) for word in words)

    return sorted(hits, key=rank)


_NO_MARKUP = str.maketrans({"`": "", "*": "", "|": " "})


def _sections(page: ManualPage) -> list[tuple[str, str]]:
    sections: list[tuple[str, list[str]]] = [(page.title, [])]
    in_code = False
    for line in page.text.splitlines():
        in_code ^= line.startswith("```")
        if not in_code and (heading := re.match(r"#+ (.+)", line)):
            sections.append((heading[1].translate(_NO_MARKUP), []))
        else:
            sections[-1][1].append(line)
    return [(heading, " ".join(lines)) for heading, lines in sections if lines]


def _folded(text: str) -> str:
    """One letter for each, so that a place in the result is the same place in the text."""
    plain = _BEYOND_ASCII.sub(lambda at: unicodedata.normalize("NFD", at[0])[0].lower()[0], text)
    return plain.lower()
