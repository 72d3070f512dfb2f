include "holgura.mzn";

predicate fzn_bin_packing(int: c, array[int] of var int: bin, array[int] of int: w) =
    if length(bin) = 0 then
        true
    else
        holgura_bin_packing(bin, w, [c | b in lb_array(bin)..ub_array(bin)], lb_array(bin))
    endif;
