include "holgura.mzn";

predicate fzn_nvalue(var int: n, array[int] of var int: x) =
    if length(x) = 0 then n = 0 else holgura_count_distinct(n, x) endif;
