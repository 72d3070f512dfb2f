% Holgura's own propagators. The files beside this one map MiniZinc's globals to them.

predicate holgura_all_different(array[int] of var int: x);
predicate holgura_all_different_except(array[int] of var int: x, int: free);
predicate holgura_bin_packing(array[int] of var int: bins, array[int] of int: sizes,
                              array[int] of int: capacities, int: first_bin);
predicate holgura_cardinality(array[int] of var int: x, array[int] of int: values,
                              array[int] of var int: least, array[int] of var int: most);
predicate holgura_circuit(array[int] of var int: successors, int: first_node);
predicate holgura_count_distinct(var int: count, array[int] of var int: x);
predicate holgura_cumulative(array[int] of var int: starts, array[int] of var int: durations,
                             array[int] of var int: demands, var int: capacity);
predicate holgura_lex_less(array[int] of var int: x, array[int] of var int: y);
predicate holgura_lex_lesseq(array[int] of var int: x, array[int] of var int: y);
predicate holgura_no_overlap(array[int] of var int: starts, array[int] of var int: durations);
predicate holgura_regular(array[int] of var int: word, int: symbols, array[int] of int: moves,
                          int: start, set of int: accepting);
predicate holgura_subcircuit(array[int] of var int: successors, int: first_node);
predicate holgura_table(array[int] of var int: x, array[int] of int: cells);
predicate holgura_value_precede(array[int] of int: values, array[int] of var int: x);

% Holgura's constraint takes each value once, and MiniZinc's lets them repeat.
predicate holgura_counts(array[int] of var int: x, array[int] of int: values,
                         array[int] of var int: least, array[int] of var int: most) =
    if card(array2set(values)) = length(values) then
        holgura_cardinality(x, values, least, most)
    else
        forall(i in index_set(values))(holgura_cardinality(x, [values[i]], [least[i]], [most[i]]))
    endif;

% Holgura's constraint has a table of states by values, so it needs few values, each listed once.
predicate holgura_precede(array[int] of int: values, array[int] of var int: x) =
    let { array[int] of int: chain = array1d(values); array[int] of var int: items = array1d(x) } in
    if length(x) > 0 /\ card(array2set(values)) = length(values) /\
       forall(each in x)(has_bounds(each)) /\ ub_array(x) - lb_array(x) < 200 then
        holgura_value_precede(chain, items)
    else
        forall(k in 2..length(chain), i in index_set(items))(
            items[i] = chain[k] -> exists(j in 1..i - 1)(items[j] = chain[k - 1])
        )
    endif;
