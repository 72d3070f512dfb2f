"""Valid inputs to start from: the samples, the tests' files, and a few of each foreign format."""

import gzip
import io
import lzma
import zipfile
from pathlib import Path

import openpyxl

from targets import SHEET_PART

_ROOT = Path(__file__).parent.parent
_LONGEST_FILE = 2_500

_FORMULAS = """
x + 2 * y <= 7 and not p -> c = red;0.1
abs(x - q[i]) > i xor p <-> y in {1, 4..9};i / 10;i in 1..n where i != 2;x div 2 + y mod 3
if p then x ^ 2 elseif c != green then -x else cost[q[1], 2] endif >= min(x, y, 3);0.25;;max(q)
sum(i, j in 1..n where i < j)(q[i] * j) < count(q, 2) + length(q ++ [x]) + card(Day)
forall(i in 1..n where q[i] > 1)(apart(q[i], x)) or exists([p, x = 1]);1
alldifferent([q[i] + i | i in 1..n]) and circuit(q) and element(x, q, y);0.5
cardinality(q, [1, 2], [0, 1], [2, 2]) or table([x, y], cost) or lex_less(q[1..2], cost[1, ..]);0.2
regular(q, [[1, 2, 0], [2, 2, 1]], 1, {2});0.3
cumulative(q, [1, x, 2], 1, y) and no_overlap([x, y], [2, 3]);0.1
before([x, x + 1], [y, y + 2]) or earlier(x, y) or gap(x, y, {1..2, 9});0.1
sqrt(R) + exp(R / 3) - ln(2.5) * sin(pi * R) = tan(R) ^ 2;;;atan(R) + cos(x)
floor(R) + ceil(1.5) <= trunc(asin(R) * acos(0.5));0.5;;R ^ 0.5
W + x >= 10 ^ 17 and W mod 7 = 3;0.001;;W
card(A intersect B) <= 1 and x in (A union {y}) and (A diff B) subset (B symdiff 1..2);0.5;;sum(A)
disjoint(A, B) or partition([A, B], 1..4) or min(A) < max(B);0.2;;sum(k in A)(k)
join(G, mid) >= meet(G, high) and rank(G) = x and ranked(Grade, y) != Grade(low);0.4
T <= (2, mid) and T[1] = x and (x, y) + (1, 2) != (y, x) and U > 1;1;g in Grade
S ++ [a] >= [b] and length(S) = x and alldifferent([S, [a]]);0.3
x within [min(y) - 2, max(y) + val(q[1])) and A within [bottom, max(B)]
"""
_DOMAINS = """
{1, 3..n, 10^9};u + v in d;{2 * i | i in 1..n}
{red, 'dark green'} union d;u in d -> v = red;{blue}
[0, 2.5];u * v = d[1];[1.5, 2]
(-inf, pi];u < v
set of d with {1};card(u symdiff v) = 1 and u < v
set of {0.5, 1/3, n} with {0.5};sum(u) < max(v) and 1.5 in u union {2, 1.5} and u != d
chain(low, mid, high);rank(u) < rank(join(u, v)) and forall(k in D)(k >= meet(u, k))
lattice(a < b < e, a < c < e);meet(u, v) = a and join(u, v) = e and u != a
product(bool, 1..n, [0, 1]);u <= v and u[2] = 2 and u + v != (1, 2, 0.5)
lex(dual(1..2), set of {a, b}, chain(x, y));join(u, v) = u and u != v
sum(chain(none), 1..n, strings({a, b}, 2));max(u, v) > 2 and [u, v][1 + (u = v)] != none
dual(sum(1..2, [3, 4]));u within [min(v), top] and u in D
strings(1..2, n);u ++ v = D([1, 2]) and length(u) = 1
"""
_WCSP = [
    "a 3 3 3 10\n2 3 3\n0 1 0\n1 0 0 1\n1 4\n2 0 1 2 2\n0 0 0\n1 2 10\n",
    "b 3 3 3 9\n3 3 -3\n-2 0 1 1 1\n0 2 0\n2 1 2 1 -1\n3 0 1 2 -1 salldiff var 2\n",
    "c 2 9 4 99\n9 9\n2 0 1 -1 >= 1 2\n2 0 1 -1 disj 2 3 UB\n"
    "2 0 1 -1 sdisj 1 1 8 8 3 4\n2 1 0 -1 salldiff dec 1\n",
    "d 3 2 4 99\n2 2 2\n3 0 1 2 -1 sgcc wdec 1 1 0 1 2 3 4\n3 0 1 2 -1 wamong quad 2 1 1 0 1\n"
    "3 0 1 2 -1 sregular edit 1 2 1 0 1 1 2 0 1 1 1 0 0\n2 0 1 -1 ssame 2 1 1 0 1\n",
    "e 2 3 5 99\n3 2\n2 0 1 -1 knapsackp 1 1 2 3 1 1 1\n2 0 1 -1 smaxdp 1 1 0 2 5\n"
    "2 0 1 -1 alldiff 1 0\n2 0 1 -1 wsamegcc lin 1 1 0 0 1\n2 0 1 -1 woverlap hard 3 >= 1\n",
]
_TEXTS = {
    "formula": [line.replace(";", "\n") for line in _FORMULAS.strip().splitlines()],
    "domain": [line.replace(";", "\n") for line in _DOMAINS.strip().splitlines()],
    "wcsp": _WCSP,
    "cfn": [
        '{"problem": {"name": "a", "mustbe": "<10.5"},\n"variables": {"u": ["a", "b"], "v": 3},\n'
        '"functions": {"f": {"scope": ["u", "v"], "costs": [0, 1.5, -2, inf, 3, 0.25]},\n'
        '"g": {"scope": ["u"], "defaultcost": 1, "costs": ["a", 0]}, "k": {scope [] costs [2]}}}',
        "# note\n{{b >-9} {2 2 2} {f {[0 1] g} g {[1 2] [1 2 3 -inf]}}}",
        "{{c <99} {u 5 v 5} {f {[u v] type >= params [1 2]} g {[u v] disj [1 2 3]}\n"
        "h {[0 1] salldiff {metric var cost 2}} k {[0 1] sdisj [1 1 4 4 2 3]}}}",
        "{{d <9.0} {u [true b] v 2} // note\n"
        "{f {[u v] wregular {2 [[0 0]] [[1 -.5]] [[0 1 1 2]]}}\n"
        "g {[u v] clique {1 [[0] [1]]}} h {[u v] knapsackv {1 [[u 1 1] [v 0 2]]}}\n"
        "k {[u v] wvarsum {quad 1.5 <=}} m {[v] 0 [v1 2.25]} n {[u v] gcc {[[0 0 1]] []}}}}",
    ],
    "bch": [
        "Constants\nn = 2; e in [2.7, 2.8]; m[2][2] = ((1, 2); (3, 4));\nVariables\n"
        "x[n] in [-1e2, oo]; y in [0, pi];\nConstraints\nm * x = (e; y);\n"
        "for i=1:n; x(i)^2 <= x[0] / i; end;\nend",
        "function f(a, b[2]) c = a * b(1); return sinh(c) + sqr(a); end // note\n"
        "variables x, z[2] in ([0, 1]; [1, 2]);\nminimize f(x, z) - z' * z;\n"
        "constraints /* note */ integer(z(1)); t := max(x, 1); atan2(t, -x) in [0, 1]; end",
        "constants *m[2][2] = ((1, 2); (3, #4000000000000000)); variables x[3] in <0, 2>;\n"
        "constraints (sum(i = 1:3, pow(x(i), 2)) = mid([1, 2])); x(1:2) = m(:, 1) / -2^2^1; end",
    ],
    "fzn": [
        "predicate p(var int: a);\narray [1..2] of int: k = [1, -0x2];\n"
        "var 1..3: x :: output_var;\nvar {1, 5}: y;\nvar bool: b;\n"
        "array [1..2] of var 0..9: a :: output_array([1..1, 1..2]) = [x, y];\n"
        "constraint int_lin_le_reif(k, a, 2, b);\nconstraint holgura_all_different(a) :: domain;\n"
        "constraint array_var_int_element(x, a, a[2]);\nconstraint bool_clause([b], [false]);\n"
        'solve :: seq_search([int_search(a, first_fail, indomain_min, "c")]) maximize y;',
        "var set of 1..3: s;\nvar set of int: t;\nvar int: n; % note\nset of int: c = {1, 3};\n"
        "constraint set_union(s, c, t);\nconstraint set_card(t, n);\nconstraint set_lt(s, t);\n"
        "constraint int_pow(n, 2, 9);\nconstraint array_set_element(n, [c, c, {}], s);\n"
        "solve satisfy;",
        "var 0.0..2.5e0: f;\nvar {1.0, 2.0}: g;\nvar float: h;\nconstraint float_sqrt(f, h);\n"
        "constraint float_lin_eq([1.0, -0.5], [f, g], 0.0);\nsolve minimize h;",
        "var 1..2: x;\nvar 1..2: y;\nconstraint holgura_table([x, y], [1, 2, 2, 1]);\n"
        "constraint holgura_regular([x, y], 2, [1, 2, 2, 1], 1, 1..2);\n"
        "constraint holgura_circuit([x, y], 1);\n"
        "constraint holgura_cumulative([x, y], [1, 1], [1, 2], 2);\n"
        "constraint holgura_cardinality([x, y], [1], [0], [1]);\nsolve satisfy;",
        "var 0..3: x :: output_var;\nvar bool: b :: var_is_introduced;\n"
        "var 0..1: X_INTRODUCED_1_;\n"
        "var 0..9: s :: var_is_introduced;\nconstraint int_le_reif(x, 1, b) :: defines_var(b);\n"
        "constraint bool2int(b, X_INTRODUCED_1_) :: defines_var(X_INTRODUCED_1_);\n"
        "constraint int_lin_eq([2, 1, -1], [x, X_INTRODUCED_1_, s], 0) :: defines_var(s);\n"
        "constraint int_mod(s, 2, 1);\nsolve :: warm_start([x], [1]) minimize x;",
    ],
    "col": ["c note\np edge 4 5\ne 1 2\ne 2 3\ne 1 3\ne 3 4\ne 4 4\n"],
    "clq": ["p col 3 2\nn 1 4\nd 2 euclid\ne 1 2\ne 3 2 7\n"],
    "cnf": ["c note\np cnf 3 3\n1 -2 0\n2 3\n-1 0\n-3 0\n%\n0\n"],
    "wcnf": ["p wcnf 2 3 10\n10 1 2 0\n3 -1 0\n4 -2 0\n", "c note\nh 1 -2 0\n5 2 0\n1 0\n"],
    "dates": [
        *("2027-02-08", "8/2/27", "Mon 8. Feb 2027", "Feb 8th, 2027", "3, 4 and 9 March", "31.12."),
        *("from 28 Dec to 3 Jan 2028", "8-12 de febrero de 2027; 1/3", "2027年2月8日", "1-Sep"),
        *("07:00-15:00", "9-5pm", "7h-15h", "24:00", "12 a.m.", "37:30", "1h30min"),
    ],
    "records": [
        "Name,Hours,Leave,Skills,Start\nAna,37.5,8-12 Feb 2027,a; b,07:00\nBo,20,,b,9am\nTotal\n",
        "Title\n\nDay;Early;Late\n08/02/2027;2;1\n09/02/2027;1,5;x\n\nShift;From\nEarly;7h-15h\n",
        "Task\tAfter\tDone\tDays\nA\t\tyes\tMon-Fri\nB\tA, C\tno\tSat\nC\tA\t?\t\n",
    ],
    "column": [
        *("Leave\n8-12 Feb 2027", "Date\n@46426\n3/4/27", "Day\n&46426.5", "Hours\n~20\n7,5 h"),
        *("From\n%0.25\n3pm", "Open\n7h-15h", "Days\nMon-Fri", "Off\nSat, Sun", "Done\n?1\nno"),
        *("Cost\n$3\n1.200,5", "Share\n50%\n#N/A", "Id\n1.2\n007", "After\nA; b\n=3", "Size\n8 kg"),
    ],
    "cells": [
        *("S\nLeave\n8-12 Feb 2027\n@46426", "S\nHours\n~20\n7,5 h\n=8", "S\nFrom\n%0.25\n3pm"),
        *("S\nDays\nMon-Fri\nSat, Sun", "S\nDone\n?1\nno\nx", "S\nCost\n$3\n1.200,5\n#N/A"),
        *("S\nTask\tAfter\nA\nB\tA, C", "S\n\t@46426\t9/2\nAna\tE\tL", "S\nDay\n3/4/27\n&46426.5"),
        "Staff\nName\tHours\tLeave\nAna\t=37.5\t8-12 Feb 2027\nBo\t~20\t@46426\nTotal\t=57.5",
        "Shifts\nShift\tFrom\tTo\nEarly\t%0.25\t15:00\nLate\t3pm\t%0.96",
        "Feb 2027\nRota\n\n\t@46426\t@46427\t10/2\nAna\tE\t\tL\nBo\tL\t#N/A\tE",
        "Tasks\nTask\tAfter\tDone\nA\t\t?1\nB\tA, C\t?\nC\tA; b\tno",
        "Guests\nGuest\tTable\nAna\t=1\nBo\tT2\fTables\nTable\tSeats\n=1\t8 seats\nT2\t1.200,5",
        "Two\nRoom\tSize\t\tDay\tOpen\nR1\t50%\t\tMon-Fri\t7h-15h\nR2\t$3\t\tSat\t&46426.5",
        "Heads\n\tWeek 1\tWeek 1\nWho\tMon\tTue\nAna\tx\t\n\nNote: x is leave",
    ],
    "csv": [
        'name,domain,index\nu,1-9,\nv,"red, blue",1..n\nw,bool,\nz,"[0, 1]",\n',
        "Title\n\nVariable;Min;Max\nu;1;1.200,0\nv;-2;n\n",
        "name\tformula\tpenalty (0 to 1)\trepeat\tmeasure\tenabled\n"
        "r\tq[i] < x\t50%\ti in 1..n\tflat\tyes\n",
        "sep=|\nleft|relation|right|weight\nx|<>|y + 1|0,5\n",
        'x,c,p,level\n1,red,true,0.5\n2,Green,no,forbidden\n="3",red,x,1\n',
        "x \\ y,1,4\n0,1,0.2\n1,,allowed\n",
        'name,value\nk,$3\nSet,"{a, b}"\nt,true\nw,\'007\n',
        "Day,hours,rate\nmon,8,1e2\ntue,6,2\n",
    ],
}
_FILES = {
    "project": ("sample_models/*.holgura", "tests/formats/version_1/*.holgura"),
    "xml": ("tests/textbook/*.xml",),
}


def seeds_for(target: str) -> list[bytes]:
    if target == "packed":
        plain = [_WCSP[0].encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-be", "utf-32")]
        return [*plain, gzip.compress(plain[0], mtime=0), lzma.compress(plain[1])]
    if target == "xlsx":
        return _workbooks()
    paths = sorted(path for pattern in _FILES.get(target, ()) for path in _ROOT.glob(pattern))
    files = [path.read_bytes() for path in paths if path.stat().st_size <= _LONGEST_FILE]
    files += _workbooks()[:-1] if target == "records" else []
    return [*files, *(text.encode() for text in _TEXTS.get(target, ()))]


def _workbooks() -> list[bytes]:
    seeds = []
    for rows in (
        [["name", "min", "max"], ["u", 1, 9], ["v", True, "=1+1"]],
        [["x \\ y", 1, 4], [0, 0.25, 1e-3], [1, "allowed", "#N/A"]],
        [["name", "value", "note"], ["k", 1.5, "kept"], ["m", 7]],
    ):
        book, saved = openpyxl.Workbook(), io.BytesIO()
        for row in rows:
            book.active.append(row)
        book.active.merge_cells("C2:C3")
        book.save(saved)
        with zipfile.ZipFile(saved) as archive:
            seeds.append(archive.read(SHEET_PART))
    return [*seeds, saved.getvalue()]
