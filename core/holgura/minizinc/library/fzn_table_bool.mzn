include "holgura.mzn";

predicate fzn_table_bool(array[int] of var bool: x, array[int, int] of bool: t) =
    holgura_table([bool2int(each) | each in x], [bool2int(each) | each in array1d(t)]);
