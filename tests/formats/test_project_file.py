import codecs
import errno
import json
import os
import re
from collections import defaultdict
from dataclasses import replace
from decimal import Decimal
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import holgura
from holgura import Constraint, Data, FileError, Model, Settings, Table, Variable
from holgura.formats.project.reader import KEYS, parse_project
from holgura.formats.project.writer import project_text
from holgura.model import Column, Source

FIXTURES = Path(__file__).parent / "version_1"
EVERY_KEY = (FIXTURES / "every-key.holgura").read_text("utf-8")
ITEM_KINDS = {
    "data": holgura.Data,
    "domains": holgura.NamedDomain,
    "definitions": holgura.Definition,
    "variables": holgura.Variable,
    "constraints": holgura.Constraint,
    "objectives": holgura.Objective,
    "records": holgura.Records,
    "calendars": holgura.Calendar,
    "decisions": holgura.Decision,
    "rules": holgura.Rule,
}
ALL_KEYS = sorted({key for keys in KEYS.values() for key in keys})


def parsed(text):
    return parse_project(text, pytest.fail, "model.holgura")


def edited(old, new):
    assert old in EVERY_KEY
    return EVERY_KEY.replace(old, new, 1)


@pytest.mark.parametrize("name", ["every-key", "fewest-keys", "weighted", "domains", "reals"])
def test_version_1_files_survive_a_save_unchanged(name, tmp_path):
    source, copy = FIXTURES / f"{name}.holgura", tmp_path / "R&D é 模型 v1.2.holgura"
    holgura.save(holgura.load(source, pytest.fail), copy)
    assert copy.read_text("utf-8") == source.read_text("utf-8")


def test_every_key_of_every_item_is_in_a_fixture():
    present = defaultdict(set)
    for path in FIXTURES.parent.glob("version_*/*.holgura"):
        model = json.loads(path.read_text("utf-8"))
        present[Model].update(model)
        present[Settings].update(model.get("settings", ()))
        present[holgura.Plan].update(model.get("plan", ()))
        present[holgura.OwnSemiring].update(own := model.get("own_semiring", {}))
        present[holgura.Factor].update(*own.get("factors", ()))
        for key, kind in ITEM_KINDS.items():
            present[kind].update(*model.get(key, ()))
        present[Table].update(*(each.get("table", ()) for each in model["constraints"]))
        for table in model.get("records", ()):
            present[Column].update(*table["columns"])
            present[Source].update(table.get("source", ()))
    assert [(kind, key) for kind in KEYS for key in KEYS[kind] if key not in present[kind]] == []


def test_every_key_is_in_the_manual():
    manual = (Path(__file__).parents[2] / "docs/formats.md").read_text("utf-8")
    assert [key for key in ALL_KEYS if f"`{key}`" not in manual] == []


def test_version_1_keeps_its_meaning():
    result = holgura.solve(parsed(EVERY_KEY), goal="all", method="auto")
    found = {tuple(each.values.values()): str(each.valuation) for each in result.solutions}
    assert found == {
        (1, 1): "0.95",
        (1, 2): "0.75",
        (1, 3): "0.5",
        (2, 1): "0.9",
        (2, 2): "0.75",
        (2, 3): "0.5",
        (3, 1): "0.6",
        (3, 2): "0.75",
        (3, 3): "0.5",
    }
    weighted = holgura.solve(holgura.load(FIXTURES / "weighted.holgura"))
    assert [str(each.valuation) for each in weighted.solutions] == ["6.5", "8.5"]
    sets = holgura.solve(holgura.load(FIXTURES / "domains.holgura"), goal="all")
    assert sorted(tuple(each.values.values()) for each in sets.solutions) == [
        ("large", ("small", "large")),
        ("small", ("large",)),
        ("small", ("small", "large")),
    ]
    [root] = holgura.solve(holgura.load(FIXTURES / "reals.holgura")).solutions
    assert root.values["x"].low <= 1.5 <= root.values["x"].high
    assert float(root.valuation) == pytest.approx(0.75, abs=0.001)


texts = st.text(max_size=8)
decimals = st.decimals(min_value=0, max_value=1, places=30)
cells = st.integers() | st.booleans() | texts | decimals
tables = st.builds(Table, st.lists(texts), st.lists(st.lists(cells, max_size=3)), cells)
models = st.builds(
    Model,
    name=texts,
    cut=st.none() | decimals,
    data=st.lists(st.builds(Data, texts, st.recursive(cells, st.lists, max_leaves=4)), max_size=2),
    variables=st.lists(st.builds(Variable, texts, texts, index=st.lists(texts)), max_size=2),
    constraints=st.lists(
        st.builds(Constraint, texts, table=st.none() | tables, penalty=decimals | texts), max_size=2
    ),
    settings=st.builds(Settings, start_cut=decimals, seed=st.integers()),
)


@settings(max_examples=60, derandomize=True, deadline=None)
@given(models)
def test_any_half_finished_model_reopens_as_it_was(model):
    assert parsed(project_text(model)) == model


def test_unknown_keys_warn_and_survive_at_every_level():
    document = json.loads(EVERY_KEY)
    sections = ("data", "definitions", "variables", "constraints", "objectives")
    owners = [document, document["settings"], document["constraints"][3]["table"]]
    for at, owner in enumerate([*owners, *(document[section][0] for section in sections)]):
        owner[f"later{at}"] = {"kept": [0.1, None, "é"]}
    warnings = []
    model = parse_project(json.dumps(document), warnings.append)
    assert json.loads(project_text(model)) == document
    assert len(warnings) == 8
    assert 'variable 1 "x": unknown key "later5" is kept but unused' in warnings


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "the file is empty"),
        ("[1]", "not a Holgura project"),
        ("[" * 100_000, "column 101: this is nested more than the limit"),
        (EVERY_KEY[:-4], "the file ends too soon"),
        (edited('"version": 1', '"version": 3'), "version 3 and this Holgura reads up to 2"),
        (edited('"version": 1', '"version": true'), "version: expected a whole number"),
        (edited('"x[tue]"}', '"x[tue]"},'), "line 30, column 2: this is not valid JSON (no comma"),
        ("// a note\n" + EVERY_KEY, "line 1, column 1: this is not valid JSON (comments"),
        (edited("0.125", "NaN"), "line 6, column 9: this is not valid JSON (NaN is not a finite"),
        (edited("0.125", '"high"'), 'cut: "high" is not a number'),
        (edited("0.125", "1e999999999"), "column 9: 1e999999999 has more than the limit"),
        (edited('"cut": 0.125', '"cut": 0.1, "cut": 0.2'), 'the key "cut" stands twice'),
        (edited('"fuzzy"', '"fuzy"'), 'semiring: "fuzy" is not one of'),
        (edited('"all"', '"most"'), 'settings, goal: "most" is not one of'),
        (edited(', "domain": "bool"', ""), 'variable 2 "open": "domain" is missing'),
        (edited('"bool"', "[0, 1]"), 'variable 2 "open", domain: expected text in quotes'),
        (edited('"penalty": 0.4', '"penalty": [1]'), "constraint 2, penalty: expected a number"),
        (edited('"formula": "not open", ', ""), 'constraint 3: give a "formula" or a "table"'),
        (edited("[false, 1,", "[null, 1,"), "constraint 4, rows: row 2: expected numbers"),
        (edited('{"minimize": "x[mon]"}', "{}"), 'objective 1: give either "minimize"'),
    ],
    ids=lambda text: text[:40],
)
def test_bad_input_names_the_file_the_place_and_the_cause(text, message):
    with pytest.raises(FileError, match=r"^model\.holgura: .*" + re.escape(message)):
        parsed(text)


def test_whole_numbers_may_have_a_point():
    text = edited('"version": 1', '"version": 1.0').replace('"seed": 7', '"seed": 7.0')
    assert parsed(text) == parsed(EVERY_KEY)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
def test_unicode_is_read_however_an_editor_saved_it(encoding, tmp_path):
    path = tmp_path / "m.holgura"
    path.write_bytes(EVERY_KEY.replace("\n", "\r\n").encode(encoding))
    assert holgura.load(path, pytest.fail) == parsed(EVERY_KEY)


def test_windows_1252_is_read_with_a_warning(tmp_path):
    path, warnings = tmp_path / "m.holgura", []
    path.write_bytes(edited(" 模型", "").encode("cp1252"))
    assert holgura.load(path, warnings.append).name == "Every key, ñ"
    assert warnings == ["line 3 is not UTF-8, so the file was read as Windows-1252"]


@pytest.mark.parametrize(
    "content",
    [
        EVERY_KEY.encode().replace(b"disks", b"d\xefsks"),
        edited("ñ 模型", "Модель").encode("cp1251"),
        codecs.BOM_UTF8 + b"\xff",
    ],
    ids=["mixed", "cyrillic", "marked"],
)
def test_text_is_refused_rather_than_garbled(content, tmp_path):
    path = tmp_path / "m.holgura"
    path.write_bytes(content)
    with pytest.raises(FileError, match=r"line \d: .*save the file as UTF-8"):
        holgura.load(path)


@pytest.fixture
def saved(tmp_path):
    path = tmp_path / "m.holgura"
    holgura.save(Model(name="old"), path)
    return path


@pytest.mark.parametrize("step", ["fsync", "replace"])
@pytest.mark.parametrize(
    ("failure", "raised", "message"),
    [
        (OSError(errno.ENOSPC, "No space left"), FileError, "cannot be written: No space left"),
        (KeyboardInterrupt("now"), KeyboardInterrupt, "now"),
    ],
)
def test_a_failed_save_leaves_the_old_file(saved, monkeypatch, step, failure, raised, message):
    def fail(*_):
        raise failure

    monkeypatch.setattr(os, step, fail)
    with pytest.raises(raised, match=message):
        holgura.save(Model(name="new"), saved)
    assert holgura.load(saved).name == "old"
    assert list(saved.parent.iterdir()) == [saved]


def test_a_read_only_file_is_not_replaced(saved):
    saved.chmod(0o444)
    with pytest.raises(FileError, match="read-only"):
        holgura.save(Model(name="new"), saved)
    assert holgura.load(saved).name == "old"


def test_a_save_follows_a_link_and_keeps_the_permissions(saved):
    link = saved.with_name("link.holgura")
    link.symlink_to(saved)
    saved.chmod(0o640)
    holgura.save(replace(holgura.load(link), cut=Decimal("0.5")), link)
    assert link.is_symlink()
    assert holgura.load(saved).cut == Decimal("0.5")
    assert saved.stat().st_mode & 0o777 == 0o640
