"""The manual's examples run, and its links lead somewhere.

A page's examples run in order in one folder. A block with a file's name after its language writes
that file, and a block without a language is output or a picture. The commands of a `console` block
install things or take minutes, so each must be a line of a script in .ci that runs it.
"""

import re
import shlex
import shutil
import subprocess
from pathlib import Path

import pytest

import holgura
from holgura.cli.main import COMMANDS, argument_parser, main

ROOT = Path(__file__).parent.parent
MANUAL = [ROOT / "README.md", ROOT / "CONTRIBUTING.md", *sorted(ROOT.glob("docs/**/*.md"))]
PAGES = [*MANUAL, ROOT / "benchmarks" / "README.md"]


def title(page):
    return page.relative_to(ROOT).as_posix()


def blocks(page):
    return re.findall(r"^```(\w*) ?(.*?)\n(.*?)^```", page.read_text("utf-8"), re.S | re.M)


def examples(page):
    return [block for block in blocks(page) if block[0] not in ("", "console", "cython")]


def run_commands(text, capsys):
    for command in re.split(r"\n|&&", text.strip()):
        command, _, output = command.partition(" > ")
        program, *arguments = shlex.split(command, comments=True)
        capsys.readouterr()
        if program == "holgura":
            assert main(arguments) == 0, command
        else:
            assert program == "minizinc"
            if not shutil.which(program):
                pytest.skip("needs MiniZinc")
            assert "==========" in subprocess.check_output([program, *arguments], text=True)
        if output:
            Path(output).write_text(capsys.readouterr().out, "utf-8")


@pytest.mark.parametrize("page", list(filter(examples, MANUAL)), ids=title)
def test_examples_run(page, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    for folder in ("HOME", "APPDATA"):
        monkeypatch.setenv(folder, str(tmp_path))
    names = {"__name__": "__main__"}
    for language, file_name, text in examples(page):
        if file_name:
            Path(file_name).write_text(text, "utf-8")
        elif language == "python":
            exec(compile(text, page.name, "exec"), names)
        elif language == "sh":
            run_commands(text, capsys)
        else:
            assert language == "json"
            Path("example.holgura").write_text(text, "utf-8")
            assert holgura.solve(holgura.load("example.holgura", pytest.fail)).count


def test_a_script_runs_each_command_that_is_too_slow_for_the_tests():
    scripts = [path for path in (ROOT / ".ci").iterdir() if path.is_file() and not path.suffix]
    code = "\n".join(re.sub(r"(?m)^ *#.*", "", path.read_text("utf-8")) for path in scripts)
    commands = [
        line.partition("#")[0].strip().removeprefix("sudo ")
        for page in MANUAL
        for language, _, text in blocks(page)
        if language == "console"
        for line in text.splitlines()
    ]
    assert len(commands) > 15
    assert [command for command in commands if command not in code] == []


def test_commands_in_the_prose_exist_with_their_flags(capsys):
    prose = " ".join(" ".join(page.read_text("utf-8").split()) for page in MANUAL)
    mentions = re.findall(r"(?<!`)`holgura ([a-z-]+)([^`]*)`", prose)
    assert {command for command, _ in mentions} <= COMMANDS.keys()
    for name in COMMANDS:
        with pytest.raises(SystemExit):
            argument_parser(name).parse_args([name, "--help"])
        known = set(re.findall(r"--[\w-]+", capsys.readouterr().out))
        used = " ".join(rest for command, rest in mentions if command == name)
        assert set(re.findall(r"--[\w-]+", used)) <= known, name


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text("utf-8"), re.M)
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=title)
def test_links_lead_somewhere(page):
    prose = re.sub(r"```.*?```|`[^`\n]*`", "", page.read_text("utf-8"), flags=re.S)
    for link in re.findall(r"\]\((?!https?:)([^)]+)\)", prose):
        name, _, anchor = link.partition("#")
        target = page.parent / name if name else page
        assert target.exists(), link
        assert not anchor or anchor in anchors(target), link


def test_the_readme_lists_every_page():
    readme = (ROOT / "README.md").read_text("utf-8")
    english = [page for page in MANUAL[1:] if page.parent.name != "es"]
    assert [title(page) for page in english if f"({title(page)})" not in readme] == []


def test_each_method_of_the_source_texts_is_shown_by_something_that_exists():
    (page,) = ROOT.glob("docs/**/texts.md")
    rows = re.findall(r"^\|.*\| (.*?) ?\|$", page.read_text("utf-8"), re.M)
    cells = [cell for cell in rows if cell not in ("Shown by", "---")]
    assert len(cells) > 40
    for cell in cells:
        names = re.findall(r"`(.*?)`", cell)
        assert names, cell
        for name in names:
            is_test = name.endswith(".py")
            assert (
                ROOT / (f"tests/{name}" if is_test else f"sample_models/{name}.holgura")
            ).exists()
