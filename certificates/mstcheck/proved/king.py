"""King's check that a claim is a minimum spanning forest, in O(n + m) time and comparisons.

Entry f of the claim joins `ones[f]` to `others[f]` with the weight `claimed[f]`. The claim is true
if its entries are edges of the graph, form no cycle, and join the ends of every edge of the graph
*within* that edge's weight: by a walk on which no entry is heavier.

King's search runs outside, and its steps come in as advice. Nothing here searches or sorts, and
nothing relies on the tree being Borůvka's. Each step is validated as a fact about such walks.

The advice is a rooted tree. A node has a `parent`, which for a root is itself. It has a vertex, its
`founder`, and the `arc` above it carries an entry. Vertex v is also the leaf v. Along a path from a
root, an arc is known by the depth of its lower node, and a set of depths is one word.
"""

from __future__ import annotations

from mstcheck.kernel_types import Ints, Scratch8, Scratch64, Weight, Weights, WeightScratch
from mstcheck.proved.ends import same_ends
from mstcheck.proved.order import lighter, tied

DEPTHS = 61  # Borůvka's tree is at most log n deep.


def check_entries(
    tails: Ints,
    heads: Ints,
    weights: Weights,
    ones: Ints,
    others: Ints,
    claimed: Weights,
    source: Ints,
) -> bool:
    """Each entry has the ends and the weight of the graph's edge `source[entry]`."""
    for entry in range(len(ones)):
        edge = source[entry]
        if not (
            0 <= edge < len(tails)
            and same_ends(tails[edge], heads[edge], ones[entry], others[entry])
            and tied(weights[edge], claimed[entry])
        ):
            return False
    return True


def check_acyclic(ones: Ints, others: Ints, level: Ints, hanger: Ints) -> bool:
    """Each entry hangs a vertex from one of a lower level, and is that vertex's only hanger."""
    for entry in range(len(ones)):
        u = ones[entry]
        v = others[entry]
        if not (0 <= u < len(level) and 0 <= v < len(level)):
            return False
        if level[u] == level[v] or hanger[v if level[u] < level[v] else u] != entry:
            return False
    return True


def climbs(
    vertex: int,
    goal: int,
    limit: Weight,
    claimed: Weights,
    maximum: bool,
    parent: Ints,
    arc: Ints,
    founder: Ints,
    done: Ints,
) -> bool:
    """Arcs that are done, and no heavier than the limit, lead from a vertex up to a node."""
    if not 0 <= vertex < len(parent) or founder[vertex] != vertex:
        return False
    node = vertex
    for _ in range(DEPTHS):
        if node == goal:
            return True
        if done[node] == 0 or lighter(limit, claimed[arc[node]], maximum):
            return False
        node = parent[node]
    return False


def check_arcs(
    ones: Ints,
    others: Ints,
    claimed: Weights,
    maximum: bool,
    parent: Ints,
    arc: Ints,
    founder: Ints,
    side: Ints,
    joined: Ints,
    done: Scratch8,
) -> bool:
    """The claim joins each node's founder to its parent's within the weight of its arc.

    That is plain where the two are one vertex. The other nodes come in the order `joined`. One end
    of the arc's entry, the one that `side` names, climbs to the node, and the other to its parent.
    """
    for node in range(len(parent)):
        if not (0 <= parent[node] < len(parent) and 0 <= arc[node] < len(ones)):
            return False
        done[node] = int(founder[node] == founder[parent[node]])
    for turn in range(len(joined)):
        node = joined[turn]
        if not 0 <= node < len(parent):
            return False
        entry = arc[node]
        near = ones[entry] if side[node] == 0 else others[entry]
        far = others[entry] if side[node] == 0 else ones[entry]
        limit = claimed[entry]
        below = climbs(near, node, limit, claimed, maximum, parent, arc, founder, done)
        above = climbs(far, parent[node], limit, claimed, maximum, parent, arc, founder, done)
        if not (below and above):
            return False
        done[node] = 1
    for node in range(len(parent)):  # noqa: SIM110
        if done[node] == 0:
            return False
    return True


def holds(members: int, depth: int) -> bool:
    """Say whether a set of depths has this one."""
    return (members >> depth) & 1 != 0


def enter(
    node: int,
    depth: int,
    kept: int,
    beaten: int,
    claimed: Weights,
    maximum: bool,
    arc: Ints,
    path: Scratch64,
    peaks: Scratch64,
    reach: Scratch64,
) -> bool:
    """Put a node on the path at this depth, with what is known of the arcs down to it.

    Arc y is the heaviest of y..d if `peaks[d]` holds y. Arc d is the heaviest of `reach[d]`..d.
    Of the parent's peaks, `kept` is no lighter than the new arc, and `beaten` is no heavier.
    Either may be negative, for none.
    """
    weight = claimed[arc[node]]
    members = 1 << depth
    highest = depth
    if 0 <= kept < depth:
        if not holds(peaks[depth - 1], kept) or lighter(claimed[arc[path[kept]]], weight, maximum):
            return False
        members |= peaks[depth - 1] & ((1 << (kept + 1)) - 1)
    if 0 <= beaten < depth:
        if not holds(peaks[depth - 1], beaten):
            return False
        if lighter(weight, claimed[arc[path[beaten]]], maximum):
            return False
        highest = reach[beaten]
    path[depth] = node
    peaks[depth] = members
    reach[depth] = highest
    return True


def descend(
    claimed: Weights,
    maximum: bool,
    parent: Ints,
    arc: Ints,
    depths: Ints,
    visits: Ints,
    kept: Ints,
    beaten: Ints,
    ending: Ints,
    top: Ints,
    peak: Ints,
    path: Scratch64,
    peaks: Scratch64,
    reach: Scratch64,
    start: Scratch64,
    goal: Scratch64,
    bound: WeightScratch,
) -> bool:
    """Go down the tree, and write for each half a `start` and a `goal` joined within a `bound`.

    A half runs from the arc `top` down to the node that is being visited, and `peak` is its
    heaviest arc. `ending` says how many halves end at each visit.
    """
    depth = -1
    count = 0
    for turn in range(len(visits)):
        node = visits[turn]
        if not (0 <= node < len(parent) and 0 <= depths[node] <= depth + 1):
            return False
        depth = depths[node]
        if depth >= DEPTHS or (depth > 0 and parent[node] != path[depth - 1]):
            return False
        entered = enter(
            node, depth, kept[turn], beaten[turn], claimed, maximum, arc, path, peaks, reach
        )
        if not (entered and 0 <= ending[turn] <= len(top) - count):
            return False
        for half in range(count, count + ending[turn]):
            t = top[half]
            y = peak[half]
            if not (0 < t <= y and y <= depth and holds(peaks[depth], y) and reach[y] <= t):
                return False
            start[half] = node
            goal[half] = path[t - 1]
            bound[half] = claimed[arc[path[y]]]
        count += ending[turn]
    return count == len(top)


def check_edges(
    tails: Ints,
    heads: Ints,
    weights: Weights,
    maximum: bool,
    source: Ints,
    founder: Ints,
    start: Ints,
    goal: Ints,
    bound: Weights,
    first: Ints,
    second: Ints,
) -> bool:
    """The claim joins the ends of each of the graph's edges within that edge's weight.

    Its `first` and `second` half lead from its ends to one goal. If `first` names no half, the edge
    is a loop, or is the source of the entry `second`.
    """
    halves = len(start)
    for edge in range(len(tails)):
        i = first[edge]
        j = second[edge]
        if 0 <= i < halves and 0 <= j < halves:
            weight = weights[edge]
            if founder[start[i]] != tails[edge] or founder[start[j]] != heads[edge]:
                return False
            if goal[i] != goal[j]:
                return False
            if lighter(weight, bound[i], maximum) or lighter(weight, bound[j], maximum):
                return False
        elif tails[edge] != heads[edge] and not (0 <= j < len(source) and source[j] == edge):
            return False
    return True


def check_forest(
    tails: Ints,
    heads: Ints,
    weights: Weights,
    ones: Ints,
    others: Ints,
    claimed: Weights,
    maximum: bool,
    source: Ints,
    level: Ints,
    hanger: Ints,
    parent: Ints,
    arc: Ints,
    founder: Ints,
    side: Ints,
    joined: Ints,
    depths: Ints,
    visits: Ints,
    kept: Ints,
    beaten: Ints,
    ending: Ints,
    top: Ints,
    peak: Ints,
    first: Ints,
    second: Ints,
    done: Scratch8,
    path: Scratch64,
    peaks: Scratch64,
    reach: Scratch64,
    start: Scratch64,
    goal: Scratch64,
    bound: WeightScratch,
) -> bool:
    """Run the whole check. After `maximum` comes the advice, and from `done` on the scratch."""
    nodes = len(parent)
    halves = len(top)
    if not (
        len(source) == len(ones)
        and len(hanger) == len(level)
        and len(arc) == len(founder) == nodes
        and len(side) == len(depths) == nodes
        and len(kept) == len(beaten) == len(visits)
        and len(ending) == len(visits)
        and len(first) == len(second) == len(tails)
        and len(done) == nodes
        and len(path) == len(peaks) == DEPTHS
        and len(reach) == DEPTHS
        and len(peak) == len(start) == halves
        and len(goal) == len(bound) == halves
    ):
        return False
    real = check_entries(tails, heads, weights, ones, others, claimed, source)
    acyclic = check_acyclic(ones, others, level, hanger)
    if not (real and acyclic):
        return False
    arcs = check_arcs(ones, others, claimed, maximum, parent, arc, founder, side, joined, done)
    if not arcs:
        return False
    descended = descend(
        claimed, maximum, parent, arc, depths, visits, kept, beaten, ending, top, peak,
        path, peaks, reach, start, goal, bound,
    )  # fmt: skip
    if not descended:
        return False
    return check_edges(
        tails, heads, weights, maximum, source, founder, start, goal, bound, first, second
    )
