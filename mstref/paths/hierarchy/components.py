"""Strong components (Tarjan 1972), in linear time and without recursion."""

from collections.abc import Iterable


def strong_components(vertices: Iterable[int], arcs: Iterable[tuple[int, int]]) -> list[list[int]]:
    """Return the strong components, so that no arc leads from a later one to an earlier one.

    >>> strong_components(range(4), [(0, 1), (1, 0), (2, 1), (0, 3)])
    [[2], [0, 1], [3]]
    """
    onward: dict[int, list[int]] = {vertex: [] for vertex in vertices}
    for u, v in arcs:
        onward[u].append(v)
    components: list[list[int]] = []
    stack: list[int] = []
    # The lowest place on the stack that a vertex is known to reach, or `done` once it has left.
    low: dict[int, int] = {}
    done = len(onward)
    for start in onward:
        path = [] if start in low else [(start, 0)]
        while path:
            u, place = path[-1]
            if u not in low:
                low[u] = place
                stack.append(u)
            if not onward[u]:
                path.pop()
                if low[u] == place:
                    components.append(stack[place:])
                    low.update(dict.fromkeys(stack[place:], done))
                    del stack[place:]
            elif (v := onward[u][-1]) in low:
                low[u] = min(low[u], low[v])
                onward[u].pop()
            else:
                path.append((v, len(stack)))
    return components[::-1]
