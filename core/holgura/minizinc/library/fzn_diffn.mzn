include "holgura.mzn";

% The rectangles that one line crosses must fit beside each other along it.
predicate holgura_fit_across(array[int] of var int: x, array[int] of var int: y,
                             array[int] of var int: dx, array[int] of var int: dy) =
    holgura_cumulative(x, dx, dy, max(i in index_set(y))(ub(y[i]) + ub(dy[i])) - lb_array(y));

predicate fzn_diffn(array[int] of var int: x, array[int] of var int: y,
                    array[int] of var int: dx, array[int] of var int: dy) =
    forall(i, j in index_set(x) where i < j)(
        x[i] + dx[i] <= x[j] \/ x[j] + dx[j] <= x[i] \/ y[i] + dy[i] <= y[j] \/ y[j] + dy[j] <= y[i]
    ) /\
    if length(x) > 2 /\ forall(each in x ++ y ++ dx ++ dy)(has_bounds(each)) /\
       forall(each in dx ++ dy)(has_bounds(each) /\ lb(each) >= 0) then
        holgura_fit_across(x, y, dx, dy) /\ holgura_fit_across(y, x, dy, dx)
    else true endif;
