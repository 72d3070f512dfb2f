from holgura.samples import find_sample

COMMUTERS = find_sample("two-commuters").path


def test_the_gap_between_two_events(holgura_command):
    answer = holgura_command("gaps", COMMUTERS, "--between", "0", "luis_leaves", "--json")
    (gap,) = answer.json["gaps"]
    assert (gap["possible"], gap["exact"]) == ([[20, 50]], True)
    assert "30..40, 60" in holgura_command("gaps", COMMUTERS).out


def test_an_unknown_event_is_named(holgura_command):
    complaint = holgura_command("gaps", COMMUTERS, "--between", "0", "noon").complaint
    assert '"noon" is not an event' in complaint


def test_the_flag_overrides_the_saved_front(holgura_command):
    path = find_sample("cost-and-quality").path
    assert "The Pareto front has" in holgura_command("solve", path).out
    assert "the best possible" in holgura_command("solve", path, "--no-pareto").out


def test_relations_lists_what_can_hold(holgura_command):
    found = holgura_command("relations", COMMUTERS, "--between", "juan_leaves", "juan_arrives")
    assert found.out.split()[-1] == "earlier"
    table = holgura_command("relations", "--table", "point", "--json").json["compositions"]
    assert len(table) == 9
