"""Small inputs that ask for far too much, with the place and the limit that each must be told."""

import gzip
import io
import json
import lzma
import zipfile
from typing import NamedTuple

import openpyxl

from holgura.base import limits


class Oversized(NamedTuple):
    """`content` is text, bytes, or the length of a file full of zeros."""

    suffix: str
    content: str | bytes | int
    place: str
    limit: int | str


def project(*constraints, variables=(), **sections):
    """It has `x` in 0..9 and the truth value `p`. A constraint may be just its formula."""
    own = [{"name": "x", "domain": "0..9"}, {"name": "p", "domain": "bool"}, *variables]
    rules = [{"formula": each} if isinstance(each, str) else each for each in constraints]
    head = {"format": "holgura", "version": 1, "semiring": "classical"}
    return json.dumps(head | {"variables": own, "constraints": rules} | sections)


def variable(name, domain, *index):
    return {"name": name, "domain": domain, "index": index}


def family(repeat, formula="x > 0"):
    return {"repeat": repeat, "formula": formula}


def definition(name, formula):
    return {"name": name, "parameters": ["a"], "formula": formula}


def growing(first, rule, length):
    """Items `d0`, `d1`..., each made by the rule from the one before, which is `@` in it."""
    later = (rule.replace("@", f"d{at}") for at in range(length))
    return [{"name": f"d{at}", "formula": text} for at, text in enumerate([first, *later])]


def calling(first, rule, length):
    return [each | {"parameters": ["a"]} for each in growing(first, rule, length)]


def workbook(sheet_body, **other_parts):
    saved, edited = io.BytesIO(), io.BytesIO()
    openpyxl.Workbook().save(saved)
    space = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
    prologue, _, body = sheet_body.rpartition("|")
    sheet = f'{prologue}<worksheet xmlns="{space}">{body}</worksheet>'
    with (
        zipfile.ZipFile(saved) as old,
        zipfile.ZipFile(edited, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as new,
    ):
        parts = {name: old.read(name) for name in old.namelist()}
        for name, content in (parts | {"xl/worksheets/sheet1.xml": sheet} | other_parts).items():
            new.writestr(name, content)
    return edited.getvalue()


def _in_project(place, limit, *constraints, **sections):
    return Oversized(".holgura", project(*constraints, **sections), place, limit)


def formulas():
    depth, steps, items = limits.MAX_DEPTH, limits.MAX_STEPS, limits.MAX_ITEMS

    def rule(formula, limit, **sections):
        return _in_project("constraint 1", limit, formula, **sections)

    wrap = definition("f", "abs(" * 40 + "a - 5" + " - 1)" * 40)
    return {
        "brackets": rule("(" * 2_000 + "p", depth),
        "signs": rule("-" * 2_000 + "x > 0", depth),
        "negations": rule("not " * 2_000 + "p", depth),
        "powers": rule("x" + "^x" * 2_000 + " > 0", depth),
        "implications": rule("p" + " -> p" * 2_000, depth),
        "subscripts": rule("x" + "[1]" * 2_000, depth),
        "branches": rule("if p then p " + "elseif p then p " * 500 + "else p", depth),
        "indices": rule(family("i, " * 5_000 + "j in 1..1"), depth),
        "length": rule(" " * limits.MAX_FORMULA_LENGTH + "p", limits.MAX_FORMULA_LENGTH),
        "digits": rule("x < " + "9" * 5_000, limits.MAX_DIGITS),
        "exponent": rule("x < 1e999999999999", limits.MAX_DIGITS),
        "power": rule("x < 9^9^9^9", "64-bit"),
        "one loop": rule("sum(i in 1..10^12)(x) > 0", items),
        "loops in loops": rule(
            "sum(i in 1..999)(sum(j in 1..999)(sum(k in 1..999)(x))) > 0", steps
        ),
        "many short loops": rule(
            family(", ".join(f"i{at}" for at in range(60)) + " in 1..2"), steps
        ),
        "triangle": rule(family("i in 1..100000, j in i + 1..100000"), steps),
        "filtered loops": rule(family("i, j in 1..100000 where i = j"), steps),
        "family of sums": rule(family("i in 1..10000", "sum(j in 1..i)(j * x) > 0"), steps),
        "many families": _in_project("constraint 8", steps, *[family("i in 1..10^6")] * 500),
        "many sums": _in_project("constraint 15", steps, *["sum(i in 1..10^6)(x) > 0"] * 500),
        "members": rule(family("i, j in 1..1500", "p"), items),
        "automaton": rule(
            "regular([x | i in 1..8000], [[i] | i in 1..8000], 1, {1})", limits.MAX_TABLE_CELLS
        ),
        "matching": rule(
            "p or alldifferent(y)",
            limits.MAX_TABLE_CELLS,
            variables=[variable("y", "1..8000", "1..8000")],
        ),
        "distinct sets": rule(
            "alldifferent(y)", steps, variables=[variable("y", "set of 1..4", "1..3000")]
        ),
        "doubling calls": rule("d60(p)", steps, definitions=calling("a", "@(a) and @(a)", 60)),
        "doubling arguments": rule(
            "f(" * 60 + "p" + ")" * 60, steps, definitions=[definition("f", "a or a")]
        ),
        "deep calls": rule("d500(p)", depth, definitions=calling("a", "@(a)", 500)),
        "deep arguments": rule(
            "f(" * 60 + "x" + ")" * 60 + " > 0", limits.MAX_EXPANDED_DEPTH, definitions=[wrap]
        ),
        "set of an expression": rule("card({x * 10^9}) > 0", limits.MAX_VALUE_PARTS),
    }


def declarations():
    depth, parts, count = limits.MAX_DEPTH, limits.MAX_VALUE_PARTS, limits.MAX_VARIABLES

    def declared(limit, domain, *index):
        return _in_project("variable 3", limit, variables=[variable("y", domain, *index)])

    def uses_table():
        wide = variable("y", "0..999", "1..5000")
        rows = [[at % 1000, at // 1000, "allowed"] for at in range(4_000)]
        rule = {"repeat": "i in 2..5000", "table": {"scope": ["y[i - 1]", "y[i]"], "rows": rows}}
        return _in_project("constraint 1", limits.MAX_TABLE_CELLS, rule, variables=[wide])

    arrays = [variable(f"y{at}", "bool", "1..10^6") for at in range(500)]
    names = ", ".join(f"n{at}" for at in range(300))
    sets = [{"name": "S", "formula": "set of 1..20000"}]
    return {
        "array": declared(count, "bool", "1..10^12"),
        "dimensions": declared(count, "bool", *["1..1000"] * 50),
        "many arrays": _in_project("variable 4", count, variables=arrays),
        "array of sets": declared(count, "set of 1..10000", "1..10000"),
        "many lists": _in_project(
            "data item 300", limits.MAX_STEPS, data=growing("0", "[0 | i in 1..50000]", 900)
        ),
        "long name": _in_project(
            "variable 3", limits.MAX_STEPS, variables=[variable("y" * 10**5, "bool", "1..40000")]
        ),
        "gaps": declared(limits.MAX_STEPS, "{2 * i | i in 1..2000}", "1..40000"),
        "wide domain": declared("64-bit", "0..10^30"),
        "set": declared(parts, "set of 1..10^12"),
        "strings": declared(limits.MAX_STRING_LENGTH, "strings({a}, 10^12)"),
        "chain": declared(limits.MAX_LATTICE_NAMES, f"chain({names})"),
        "components": declared(limits.MAX_CONSTRUCTOR_ARGUMENTS, f"product({'bool, ' * 9999}bool)"),
        "duals": declared(depth, "dual(" * 5_000 + "bool" + ")" * 5_000),
        "named duals": _in_project("domain 102", depth, domains=growing("bool", "dual(@)", 200)),
        "doubling domains": _in_project(
            "domain 18", parts, domains=growing("bool", "product(@, @)", 60)
        ),
        "doubling tuples": _in_project("data item 17", parts, data=growing("1", "(@, @)", 60)),
        "doubling lists": _in_project(
            "data item 22", limits.MAX_ITEMS, data=growing("[1]", "@ ++ @", 60)
        ),
        "deep lists": _in_project("data item 101", depth, data=growing("[1]", "[@]", 200)),
        "loop over sets": _in_project(
            "constraint 1", limits.MAX_ITEMS, family("s in S"), domains=sets
        ),
        "copies of a table": uses_table(),
    }


def files():
    depth, digits, count = limits.MAX_DEPTH, limits.MAX_DIGITS, limits.MAX_VARIABLES
    blank, words = b" " * 2**20, b"0 " * 2**19
    scope = " ".join(map(str, range(5_000)))
    laughs = "".join(f'<!ENTITY e{at + 1} "{f"&e{at};" * 10}">' for at in range(9))
    doctype = f'<!DOCTYPE a [<!ENTITY e0 "ha">{laughs}]>'
    numbers = f"array [1..9000] of int: a = [{'1, ' * 8999}1];\n"
    cell = '<sheetData><row r="1"><c r="A1"><v>1</v></c></row></sheetData>'
    far_cells = "".join(f'<row r="{at}"><c r="XFD{at}"><v>1</v></c></row>' for at in range(1, 999))
    doubling = "".join(f"y{at + 1}=sinh(y{at});" for at in range(60))
    cells, minibex = limits.MAX_SHEET_CELLS, limits.MAX_MINIBEX_STEPS

    def nested(count):
        return project(data=[{"name": "d", "value": "@"}]).replace('"@"', "[" * count + "]" * count)

    def system(body, declared="x", constants=""):
        return f"{constants}\nvariables {declared};\nconstraints {body} end"

    return {
        "size": Oversized(".holgura", 2**34, "", "256 MiB"),
        "xz": Oversized(".cfn.xz", lzma.compress(blank, preset=0) * 2_000, "", "256 MiB"),
        "words": Oversized(".cnf.gz", gzip.compress(words) * 60, "", limits.MAX_WORDS),
        "JSON lists": Oversized(".holgura", "[" * 10**6, "line 1, column 101", depth),
        "JSON data": Oversized(".holgura", nested(500), 'data item 1 "d", value', depth),
        "JSON digits": Oversized(".holgura", '{\n"cut": ' + "9" * 10**5 + "}", "line 2", digits),
        "wcsp variables": Oversized(".wcsp", f"a {10**12} 2 0 9\n2 2", "line 2", "the file ends"),
        "wcsp tuples": Oversized(
            ".wcsp", f"a 1 2 1 9 2\n1 0 0 {10**12}", "line 2", "the file ends"
        ),
        "wcsp digits": Oversized(".wcsp", "a 1 2 0\n" + "9" * 5_000, "line 2", digits),
        "wcsp pairs": Oversized(
            ".wcsp",
            f"a 5000 2 1 9 {'2 ' * 5000}\n5000 {scope} -1 salldiff dec 1",
            "line 2",
            limits.MAX_ITEMS,
        ),
        "cfn table": Oversized(
            ".cfn",
            f"{{{{a <9}} {{{'1000 ' * 5000}}}\n{{f {{[{scope}] [1]}}}}}}",
            "line 2",
            "over 10^24 costs",
        ),
        "cnf": Oversized(".cnf", f"p cnf {10**12} 0", "line 1", count),
        "wcnf": Oversized(".wcnf", f"h 1 0\nh {10**12} 0", "line 2", count),
        "col": Oversized(".col", f"p edge {10**12} 0", "line 1", count),
        "XML entities": Oversized(".xml", f"{doctype}<a>&e9;</a>", "line 1", "entities"),
        "XML depth": Oversized(".xml", "<a>" * 10**5, "line 1", depth),
        "XML defaults": Oversized(
            ".xml",
            f'<!DOCTYPE a [<!ATTLIST b c CDATA "{"d" * 10**5}">]><a>{"<b/>" * 10**5}</a>',
            "line 1",
            "attribute defaults",
        ),
        "fzn lists": Oversized(".fzn", "constraint f(" + "[" * 10**4, "line 1", depth),
        "fzn subscripts": Oversized(".fzn", numbers + "int: b = " + "a[" * 10**4, "line 2", depth),
        "fzn exponent": Oversized(".fzn", "float: a = 1e" + "9" * 9, "line 1", digits),
        "fzn name": Oversized(
            ".fzn", "var bool: " + "a" * 10**4, "line 1", limits.MAX_FLATZINC_NAME
        ),
        "fzn reused array": Oversized(
            ".fzn", numbers + "constraint int_lin_eq(a, a, 0);" * 9_000, "line 2", limits.MAX_STEPS
        ),
        "fzn set order": Oversized(
            ".fzn",
            "var set of 1..90000: s;\nconstraint set_lt(s, s);\nsolve satisfy;",
            "line 2",
            limits.MAX_FORMULA_LENGTH,
        ),
        "bch vector": Oversized(".bch", system("", f"x[{10**12}]"), "line 2", minibex),
        "bch loop": Oversized(".bch", system(f"for i=1:{10**12}; x=1; end"), "line 3", minibex),
        "bch loops": Oversized(
            ".bch", system("for i=1:999;" * 3 + "x=1;" + "end " * 3), "line 3", minibex
        ),
        "bch matrices": Oversized(".bch", system("x*x=x;", "x[130][130]"), "line 3", minibex),
        "bch doubling text": Oversized(
            ".bch", system("y0=x;" + doubling), "line 3", limits.MAX_FORMULA_LENGTH
        ),
        "bch brackets": Oversized(".bch", system("x=" + "(" * 10**4), "line 3", depth),
        "CSV cells": Oversized(".csv", "name,domain" + "," * cells + "\n", "", cells),
        "CSV padding": Oversized(".csv", "a," * 9_000 + "\n" + "a\n" * 9_000, "", cells),
        "CSV cell": Oversized(
            ".csv", "name,domain\nx," + "1" * 10**6, "row 2", limits.MAX_CELL_LENGTH
        ),
        "XLSX parts": Oversized(
            ".xlsx", workbook("", **{f"p{at}": blank for at in range(257)}), "", "256 MiB"
        ),
        "XLSX entities": Oversized(".xlsx", workbook(f"{doctype}|&e9;"), "sheet1.xml", "entities"),
        "XLSX merged": Oversized(
            ".xlsx",
            workbook(f'{cell}<mergeCells><mergeCell ref="A1:XFD1048576"/></mergeCells>'),
            "sheet1.xml",
            cells,
        ),
        "XLSX far cells": Oversized(
            ".xlsx", workbook(f"<sheetData>{far_cells}</sheetData>"), "", cells
        ),
    }


def command_for(folder, name, suffix, content):
    """Writes the file, and gives the command that reads it."""
    path = folder / (name.replace(" ", "-") + suffix)
    with path.open("wb") as file:
        if isinstance(content, int):
            file.truncate(content)
        else:
            file.write(content.encode() if isinstance(content, str) else content)
    if suffix in (".csv", ".xlsx"):
        return ["import", str(path), "--into", str(path.with_suffix(".holgura"))]
    return ["solve", str(path), "--goal", "first", "--json"]
