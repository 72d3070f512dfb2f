import pytest

from eager_workers import use_first
from holgura.engines.linear import search
from holgura.solving.workers.plain_search import PlainSearch


@pytest.fixture
def fallbacks(monkeypatch):
    """Only the linear worker runs. The list grows whenever it leaves a run to another."""
    use_first(monkeypatch, "linear")
    build, calls = PlainSearch.__init__, []
    monkeypatch.setattr(PlainSearch, "__init__", lambda *a: (calls.append(1), build(*a))[1])
    return calls


@pytest.fixture
def highs_at_once(monkeypatch):
    monkeypatch.setattr(search, "TREE_WORK", 0)
    monkeypatch.setattr(search, "TREE_WORK_PER_ROOT", 0)
    monkeypatch.setattr(search, "TREE_WORK_PER_ENTRY", 0)
    monkeypatch.setattr(search.Enumeration, "search", lambda *_: (each for each in ()))
    monkeypatch.setattr(search, "LEADING_TREE_SHARE", 1e-9)
    monkeypatch.setattr(search, "TRAILING_TREE_SHARE", 1e-9)
