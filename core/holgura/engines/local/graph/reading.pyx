"""Reads structure off a finished graph, for the Python code that chooses variables and moves."""

from holgura.engines.local.graph.forms cimport UNBOUNDED, Operation, Recipe, entry_at
from holgura.engines.local.graph.nodes cimport Choices, Graph


def exclusive_flags(Graph graph):
    """Each list of 0/1 variables of which at most one may be 1, and whether one must be."""
    cdef Recipe* recipe
    cdef int at, k
    found = []
    for at in range(graph.variable_count, graph.node_count):
        recipe = &graph.recipes[at]
        if not recipe.hard or recipe.operation != Operation.DISTANCE or recipe.most != 1:
            continue
        for k in range(recipe.count):
            if not _is_flag(graph, recipe.entries[k].source) or recipe.entries[k].factor != 1:
                break
        else:
            if recipe.count > 1:
                found.append((_sources(recipe), recipe.least == 1))
    return found


def tallied_tuples(Graph graph):
    """The variables that make up each item of an all-different, where there are several."""
    cdef Recipe* recipe
    cdef int at
    found = []
    for at in range(graph.variable_count, graph.node_count):
        recipe = &graph.recipes[at]
        if recipe.operation == Operation.TALLY and recipe.count > 1:
            if recipe.entries[recipe.count - 1].source < graph.variable_count:
                found.append(_sources(recipe))
    return found


def has_exclusions(Graph graph):
    cdef int at
    for at in range(graph.variable_count, graph.node_count):
        if graph.recipes[at].hard and graph.recipes[at].most == 1:
            return True
    return False


def has_costs(Graph graph):
    cdef int at, position
    for at in range(graph.node_count):
        if graph.recipes[at].weight and not graph.recipes[at].hard:
            return True
    for at in range(graph.variable_count):
        for position in range(graph.size(at) if graph.choices[at].costs else 0):
            if 0 < abs(graph.choices[at].costs[position]) < float("inf"):
                return True
    return False


def free_variables(Graph graph):
    """Those with more than one position left."""
    cdef Choices* choices = graph.choices
    cdef int x
    return [x for x in range(graph.variable_count) if choices[x].first < choices[x].last]


def direct_scopes(Graph graph):
    """Of each node that reads several variables directly: those, and whether it is hard."""
    cdef Recipe* recipe
    cdef int at
    found = {}
    for at in range(graph.variable_count, graph.node_count):
        recipe = &graph.recipes[at]
        scope = tuple([x for x in _sources(recipe) if x < graph.variable_count])
        if len(scope) > 1:
            found[scope] = found.get(scope, False) or bool(recipe.hard)
    return found


cdef inline bint _is_flag(Graph graph, int node) noexcept:
    return node < graph.variable_count and graph.size(node) == 2


cdef list _sources(const Recipe* recipe):
    return [recipe.entries[k].source for k in range(recipe.count) if recipe.entries[k].factor]


def limited_sums(Graph graph, set variables):
    """The hard upper limits on sums of just these variables.

    Each is how far every variable can raise the sum, and how far the sum may rise in all.
    """
    cdef Recipe* recipe
    cdef int at, k, x, position
    found = []
    for at in range(graph.variable_count, graph.node_count):
        recipe = &graph.recipes[at]
        if not recipe.hard or recipe.operation != Operation.DISTANCE or recipe.count < 3:
            continue
        rises, room = {}, recipe.most
        for k in range(recipe.count if recipe.most < UNBOUNDED else 0):
            x = recipe.entries[k].source
            if x not in variables or graph.size(x) > len(variables):
                break
            amounts = [
                entry_at(graph.columns, &recipe.entries[k], position)
                for position in range(graph.size(x))
            ]
            rises[x], room = max(amounts) - min(amounts), room - min(amounts)
        if len(rises) == recipe.count:
            found.append((rises, room))
    return found
