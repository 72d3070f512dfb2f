"""Explanations in plain words."""

from collections.abc import Iterator, Sequence

from holgura.cli.console import counted
from holgura.cli.explain_facts import Facts
from holgura.cli.text_tables import aligned
from holgura.language.syntax.spelling import value_text

_OUTCOMES = {
    True: "enough: there is then a solution",
    False: "not enough by itself",
    None: "not known to be enough",
}


def explanation_lines(facts: Facts) -> Iterator[str]:
    if "solution" in facts:
        yield from _valuation(facts)
        if "limits" in facts:
            rows = [(each["label"], each["text"]) for each in facts["limits"]]
            yield from ("", "Limits that bind:", *_table(rows))
    elif "conflict" in facts:
        yield from _conflict(facts)
    else:
        yield "Time ran out before a solution was found or ruled out."
    if "curve" in facts:
        yield from _curve(facts["curve"])
    if facts.get("domains"):
        yield from ("", "Values that propagation leaves:", *_table([*facts["domains"].items()]))
    elif "domains" in facts and facts["domains"] is None:
        yield from ("", "Propagation alone finds a contradiction.")


def _table(rows: Sequence[Sequence[str]]) -> list[str]:
    return [f"  {line}" for line in aligned(rows, str.ljust)]


def _valuation(facts: Facts) -> Iterator[str]:
    solution, bent = facts["solution"], facts["constraints"][: facts["bent"]]
    quality = "Best possible" if facts["status"] == "optimal" else "Best found"
    yield f"{quality}: valuation {solution['valuation']}"
    yield from _table([(name, value_text(value)) for name, value in solution["values"].items()])
    if not solution["certified"]:
        yield "These ranges are not proved to hold a solution."
    if "changed" in facts:
        yield f"Changed: {', '.join(facts['changed']) or 'nothing'}"
    yield ""
    if not bent:
        yield "Every constraint holds in full."
        return
    total = counted(len(facts["constraints"]), "constraint")
    yield f"Bent, worst first ({len(bent):,} of {total}):"
    level = "cost" if facts["semiring"] == "weighted" else "level"
    rows = [("constraint", "asks for", "off by", level, "")]
    for each in bent:
        off = "" if each["violation"] is None else str(each["violation"])
        mark = "bottleneck" if each["bottleneck"] else ""
        rows.append((_label(each), " ".join(each["sides"] or ()), off, each["level"], mark))
    yield from _table(rows)


def _conflict(facts: Facts) -> Iterator[str]:
    members = facts["conflict"]["members"]
    yield "No solution." if facts["cut"] is None else f"No solution at the cut {facts['cut']}."
    if "argument" in facts["conflict"]:
        yield facts["conflict"]["argument"]["text"]
    if not members:
        yield "No constraint is to blame: the cut is out of reach, or an objective is undefined."
    elif len(members) == 1:
        yield "This constraint cannot be met:"
    else:
        yield f"These {len(members):,} constraints cannot all be met:"
    yield from _table(
        [
            (_label(m), m.get("sentence") or m["formula"] * bool(m["name"]), _demand(m))
            for m in members
        ]
    )
    if not facts["conflict"]["minimal"]:
        yield "The search could not finish, so some of them may play no part."
    elif len(members) > 1:
        yield "Without any one of them, the others can."
    if domains := facts["conflict"]["domains"]:
        yield from ("", "Domains that take part:", *_table([*domains.items()]))
    repairs = [(_action(each), _outcome(each)) for each in facts["repairs"]]
    repairs += [
        (f"widen {each['variable']} to {each['domain']}", _OUTCOMES[True])
        for each in facts["widenings"]
    ]
    if repairs:
        yield from ("", "Repairs:", *_table(repairs))


def _label(member: Facts) -> str:
    if "sentence" not in member:
        return str(member["label"])
    name = member["name"] * (member["name"] != member["sentence"])
    return ": ".join(filter(None, (name, member["case"])))


def _demand(member: Facts) -> str:
    if not member["formula"]:
        return "a table"
    if member["tolerance"] == 0:
        return "must hold exactly"
    if member["tolerance"] is None:
        return f"penalty {member['penalty']}"
    return f"penalty {member['penalty']}, may be off by {member['tolerance']} at most"


def _outcome(repair: Facts) -> str:
    reached = f", and reaches {repair['valuation']}" if "valuation" in repair else ""
    return _OUTCOMES[repair["enough"]] + reached


def _action(repair: Facts) -> str:
    if repair["kind"] == "move cut":
        return (
            f"move the cut to {repair['cut']}, the best {'possible' if repair['best'] else 'found'}"
        )
    name = f'"{repair["name"]}"' if repair["name"] else f"constraint {repair['constraint']}"
    if repair["kind"] == "soften":
        return f"soften {name} to the penalty {repair['penalty']}"
    if repair["kind"] == "waive":
        return f"waive {name} for {repair['member']}"
    return f"switch off {name}"


def _curve(curve: Facts) -> Iterator[str]:
    yield ""
    if not curve["points"]:
        yield "No cut has a solution." if curve["complete"] else "No solution was found at any cut."
        return
    rows = [
        (p["cut"], f"{'' if p['exact'] else 'at least '}{p['count']:,}") for p in curve["points"]
    ]
    yield from _table([("cut", "solutions"), *rows])
