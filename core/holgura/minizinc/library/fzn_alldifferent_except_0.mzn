include "holgura.mzn";

predicate fzn_alldifferent_except_0(array[int] of var int: vs) =
    if length(vs) > 1 then holgura_all_different_except(vs, 0) else true endif;
