include "holgura.mzn";

predicate fzn_inverse(array[int] of var int: f, array[int] of var int: invf) =
    forall(each in f)(each in index_set(invf)) /\ forall(each in invf)(each in index_set(f)) /\
    holgura_all_different(f) /\
    forall(i in index_set(f), j in index_set(invf))(f[i] = j <-> invf[j] = i);
