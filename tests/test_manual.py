"""The manual's examples run, and its links lead somewhere.

A page's examples run in order in one folder. A `console` block needs other programs or machines,
and a block without a language is output or a picture.
"""

import re
import shlex
from pathlib import Path

import pytest

import holgura
from holgura.cli.main import main

ROOT = Path(__file__).parent.parent
MANUAL = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
PAGES = [*MANUAL, ROOT / "benchmarks" / "README.md"]


def examples(page):
    blocks = re.findall(r"^```(\w*) ?(.*?)\n(.*?)^```", page.read_text("utf-8"), re.S | re.M)
    return [block for block in blocks if block[0] not in ("", "console", "cython")]


def run_commands(text, capsys):
    for command in re.split(r"\n|&&", text.strip()):
        command, _, output = command.partition(" > ")
        program, *arguments = shlex.split(command, comments=True)
        assert program == "holgura"
        capsys.readouterr()
        assert main(arguments) == 0, command
        if output:
            Path(output).write_text(capsys.readouterr().out, "utf-8")


@pytest.mark.parametrize("page", list(filter(examples, MANUAL)), ids=lambda page: page.name)
def test_examples_run(page, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    names = {"__name__": "__main__"}
    for language, file_name, text in examples(page):
        if language == "python":
            exec(compile(text, page.name, "exec"), names)
        elif language == "sh":
            run_commands(text, capsys)
        elif language == "csv":
            Path(file_name).write_text(text, "utf-8")
        else:
            assert language == "json"
            Path("example.holgura").write_text(text, "utf-8")
            assert holgura.solve(holgura.load("example.holgura", pytest.fail)).count


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text("utf-8"), re.M)
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))
def test_links_lead_somewhere(page):
    prose = re.sub(r"```.*?```|`[^`\n]*`", "", page.read_text("utf-8"), flags=re.S)
    for link in re.findall(r"\]\((?!https?:)([^)]+)\)", prose):
        name, _, anchor = link.partition("#")
        target = page.parent / name if name else page
        assert target.exists(), link
        assert not anchor or anchor in anchors(target), link


def test_the_readme_lists_every_page():
    readme = (ROOT / "README.md").read_text("utf-8")
    assert [page.name for page in ROOT.glob("docs/*.md") if page.name not in readme] == []
