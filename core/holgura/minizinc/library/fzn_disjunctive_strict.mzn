include "holgura.mzn";

% A task of no duration may not lie inside another here, which Holgura's constraint allows. The
% pairs also tell the search how tasks of unknown duration can be ordered.
predicate fzn_disjunctive_strict(array[int] of var int: s, array[int] of var int: d) =
    forall(i in index_set(d))(d[i] >= 0) /\ holgura_no_overlap(s, d) /\
    forall(i, j in index_set(d) where i < j)(
        if is_fixed(d[i]) /\ is_fixed(d[j]) /\ lb(d[i]) > 0 /\ lb(d[j]) > 0 then true
        else s[i] + d[i] <= s[j] \/ s[j] + d[j] <= s[i] endif
    );
