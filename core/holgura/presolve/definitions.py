"""Orders the variables that equations give in terms of others."""

from collections.abc import Iterator, Mapping, Sequence


def in_order_of_use(inputs: Mapping[int, Sequence[int]]) -> Iterator[int]:
    """Each defined variable after those that it is defined from.

    A definition that would close a cycle is left out, so its variable counts as free.
    """
    entered: set[int] = set()
    finished: set[int] = set()
    for root in inputs:
        pending = [] if root in entered else [(root, iter(inputs[root]))]
        entered.add(root)
        while pending:
            variable, unseen = pending[-1]
            following = next((x for x in unseen if x in inputs and x not in finished), None)
            if following is None or following in entered:
                finished.add(pending.pop()[0])
                if following is None:
                    yield variable
            else:
                entered.add(following)
                pending.append((following, iter(inputs[following])))
