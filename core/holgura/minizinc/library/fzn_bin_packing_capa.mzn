include "holgura.mzn";

predicate fzn_bin_packing_capa(array[int] of int: c, array[int] of var int: bin,
                               array[int] of int: w) =
    if length(bin) = 0 \/ length(c) = 0 then
        length(bin) = 0
    else
        forall(each in bin)(each in index_set(c)) /\
        holgura_bin_packing(bin, w, c, min(index_set(c)))
    endif;
