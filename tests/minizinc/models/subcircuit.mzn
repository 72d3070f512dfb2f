include "subcircuit.mzn";
array[2..6] of var 1..6: next;
constraint subcircuit(next) /\ next[3] != 4;
solve :: warm_start(next, [3, 2, 4, 5, 6]) satisfy;
