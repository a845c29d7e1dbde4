"""Which columns or attributes hold the ends and the weights, from their names and the flags."""

import re
from collections.abc import Callable, Sequence

from mstcheck.weights import quote
from mstref.formats.context import Context
from mstref.formats.numbers import is_count

# Words that tell an edge's first end from its second, the surest first.
_END_WORDS = (
    ("source src from origin orig", "target tgt trg dst dest destination to sink"),
    ("u tail start row", "v head end col column"),
    ("1 a i first left parent", "2 b j z second right child"),
)
_WEIGHT_WORDS = re.compile(
    "weights?|wt?|costs?|length|len|distance|dist|value|val|km|miles|metres|meters|minutes|price"
    "|capacity|count|score|duration|time|similarity"
)
_INDEX_WORDS = frozenset(
    ["id", "index", "idx", "key", "no", "nr", "number", "unnamed", "row", "suid"]
)
_INDEX_EXTRAS = frozenset(["edge", "link", "level", "0", "1"])
_ID_WORDS = re.compile("(g|f|o|u|uu|su|osm|object|edge|link|row)?id|index|idx|key|code|ref|no|nr")
_EDGE_ID = re.compile("(edge|link|arc|road|line|segment)(id|no|nr)?|(e|g|f|su|object)?id")
_REVERSE_COST = re.compile("(reverse|rev|r) ?cost.*|cost (reverse|rev)")
_PLACES = ({"x", "y"}, {"lat", "lon"}, {"lat", "lng"}, {"lat", "long"}, {"latitude", "longitude"})
_LOCUS_WORDS = frozenset(["locus", "loci", "allele"])
_TYPE_NAME = re.compile(r"#?((cg|wg|r)?ST|FILE|(?i:isolate|strain|sequence.type))")


def words_of(heading: str) -> list[str]:
    """Return a heading's words in lower case.

    >>> words_of("FromNodeId"), words_of("node_1")
    (['from', 'node', 'id'], ['node', '1'])
    """
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", heading[:200])
    return re.findall(r"[^\W\d_]+|\d+", spaced.casefold())


def is_weight_name(heading: str) -> bool:
    return any(map(_WEIGHT_WORDS.fullmatch, words_of(heading)))


def is_index_name(heading: str) -> bool:
    """Say whether a heading is that of a row's own number, or is no heading at all."""
    words = set(words_of(heading))
    return not words or (bool(words & _INDEX_WORDS) and words <= _INDEX_WORDS | _INDEX_EXTRAS)


def is_id_name(heading: str) -> bool:
    """Say whether a heading is that of some id, such as `gid` or `road_id`."""
    return any(map(_ID_WORDS.fullmatch, words_of(heading)[-1:]))


def is_edge_id_name(heading: str) -> bool:
    return bool(_EDGE_ID.fullmatch("".join(words_of(heading))))


def names_places(headings: Sequence[str]) -> bool:
    """Say whether the headings include a pair of coordinates."""
    return any(pair <= {heading.casefold() for heading in headings} for pair in _PLACES)


def place_columns(
    headings: Sequence[str],
    north: Sequence[str] = ("lat", "latitude"),
    east: Sequence[str] = ("lon", "lng", "long", "longitude"),
) -> tuple[int, int] | None:
    """Return the columns of the latitude and the longitude, if there is just one of each.

    >>> place_columns(["stop_lon", "stop_lat", "people"]), place_columns(["lat1", "lat2", "lon"])
    ((1, 0), None)
    """
    words = [set(words_of(heading)) for heading in headings]
    first, second = ([k for k, it in enumerate(words) if it & {*names}] for names in (north, east))
    return (first[0], second[0]) if len(first) == len(second) == 1 and first != second else None


def names_loci(headings: Sequence[str]) -> bool:
    """Say whether the headings are those of allele profiles: a sequence type's, or many loci's."""
    loci = sum(bool(_LOCUS_WORDS & {*words_of(heading)}) for heading in headings)
    typed = len(headings) > 3 and _TYPE_NAME.fullmatch(headings[0])
    return loci > 2 or bool(typed and not end_pairs(headings, sure=True))


def end_pairs(headings: Sequence[str], sure: bool = False) -> list[tuple[int, int]]:
    """Return the likeliest pairs of end columns: their headings differ in just the telling word.

    >>> end_pairs(["km", "To city", "From city"]), end_pairs(["a", "b"], sure=True)
    ([(2, 1)], [])
    """
    words = [words_of(heading) for heading in headings]
    for first_words, second_words in _END_WORDS[: 1 if sure else None]:
        firsts, seconds = _without(words, first_words), _without(words, second_words)
        pairs = [
            (u, v, rest) for rest in firsts for u in firsts[rest] for v in seconds.get(rest, [])
        ]
        # "cost 1" and "cost 2" are two weights, not two ends.
        pairs = [pair for pair in pairs if not pair[2] or not is_weight_name(pair[2][-1])]
        # "node1" is the end, and "node1_id" only tells of it.
        plainest = [it for it in pairs if all(set(it[2]) <= set(rest) for *_, rest in pairs[:50])]
        if pairs := [pair for pair in pairs if not pair[2]] or plainest or pairs:
            return [_from_zero(words, u, v) for u, v, _ in pairs if u != v]
    return []


def _from_zero(words: list[list[str]], u: int, v: int) -> tuple[int, int]:
    """Where headings count from 0, as Polars's and pandas's do, the ends are 0 and 1."""
    before = ["0" if word == "1" else word for word in words[u]]
    return (u - 1, u) if u and words[u - 1] == before != words[u] else (u, v)


def _without(words: list[list[str]], telling: str) -> dict[tuple[str, ...], list[int]]:
    """Group the columns that have one of the telling words by the rest of their headings."""
    groups: dict[tuple[str, ...], list[int]] = {}
    marks = telling.split()
    for column, parts in enumerate(words):
        if (rest := tuple(part for part in parts if part not in marks)) != tuple(parts):
            group = groups.setdefault(rest, [])
            if len(group) < 2:  # Two are enough to show that the choice is unclear.
                group.append(column)
    return groups


def matching(headings: Sequence[str], name: str) -> list[int]:
    """Return the columns with this name, in another letter case if none has it exactly."""
    exact = [k for k, heading in enumerate(headings) if heading == name]
    return exact or [k for k, it in enumerate(headings) if it.casefold() == name.strip().casefold()]


def flagged(
    context: Context, flag: str, headings: Sequence[str], kind: str = "column"
) -> int | None:
    """Return the column that a flag names or numbers. A claim need not have the graph's columns."""
    name: str | None = getattr(context.options, flag)
    if name is None or (context.claim_of is not None and not matching(headings, str(name))):
        return None
    return named(context, flag, str(name), headings, kind)


def named(
    context: Context, flag: str, name: str, headings: Sequence[str], kind: str = "column"
) -> int:
    """Return the column with this name or number, or raise InputError."""
    found = matching(headings, name)
    if len(found) > 1:
        raise context.error(f"--{flag}: {len(found)} {kind}s are named {quote(name)}")
    if found:
        return found[0]
    if kind == "column" and is_count(name) and 1 <= int(name) <= len(headings):
        return int(name) - 1
    there = f"It has {listed(headings)}" if any(headings) else f"It has no named {kind}s"
    raise context.error(f"--{flag}: there is no {kind} {quote(name)}. {there}")


def choose_ends(
    context: Context, headings: Sequence[str], numeric: Callable[[int], bool]
) -> tuple[int, int]:
    """Return the columns of the two ends, or raise InputError."""
    u, v = _ends(context, headings, numeric)
    choices, options = context.choices, context.options
    choices.headings, choices.target = headings, headings[v]
    choices.guessed_ends = (options.source, options.target) == (None, None) and (
        u,
        v,
    ) not in end_pairs(headings)
    choices.id_column = _id_column([it for k, it in enumerate(headings) if k not in (u, v)])
    return u, v


def _id_column(headings: Sequence[str]) -> str | None:
    """Return the heading of the edges' own ids, if just one could be."""
    ids = [it for it in headings if is_edge_id_name(it)]
    ids = [it for it in ids if it.casefold() == "id"] or ids
    return ids[0] if len(ids) == 1 else None


def _ends(
    context: Context, headings: Sequence[str], numeric: Callable[[int], bool]
) -> tuple[int, int]:
    u, v = flagged(context, "source", headings), flagged(context, "target", headings)
    if u is not None and v is not None:
        if u == v:
            raise context.error("--source and --target name the same column")
        return u, v
    weight = None if wants_no_weight(context, headings) else flagged(context, "weight", headings)
    pairs = [
        pair
        for pair in end_pairs(headings)
        if u in (None, pair[0]) and v in (None, pair[1]) and weight not in pair
    ]
    free = [k for k, name in enumerate(headings) if k not in (u, v, weight) and name]
    for unlikely in (is_index_name, is_weight_name):
        likely = [k for k in free if not unlikely(headings[k])]
        free = likely if len(likely) >= (u, v).count(None) else free
    if (u, v) == (None, None) and not end_pairs(headings, sure=True):
        texts = [k for k in free if not numeric(k)]
        could_be_edges = len(texts) == 2 and not names_places(headings)
        if weight is None and not any(map(is_weight_name, headings)) and not could_be_edges:
            _refuse_points(context, headings)
        if len(texts) == 2:
            free = texts
    if len(pairs) == 1:
        return pairs[0]
    if pairs or len(free) < (u, v).count(None):
        raise context.error(
            f"which of the columns {listed(headings)} are an edge's ends? "
            + _naming(context, "Name them")
        )
    if any(headings[k].casefold() == "weight" for k in free[: (u, v).count(None)]):
        raise context.error(f"the columns {listed(headings)} leave only one for an edge's two ends")
    return free.pop(0) if u is None else u, free.pop(0) if v is None else v


def _refuse_points(context: Context, headings: Sequence[str]) -> None:
    if names_loci(headings):
        kind, flags = "allele profiles", "--format points --metric hamming"
    elif place_columns(headings):
        kind, flags = "points", "--format points --metric haversine"
    elif names_places(headings):
        kind, flags = "points", "--format points"
    else:
        return
    raise context.error(
        f"the columns {listed(headings)} look like {kind}, not edges. "
        + _naming(context, f"Use {flags}, or name the ends")
    )


def _naming(context: Context, start: str) -> str:
    """Return advice on how to say which columns are the ends. An object has no flags for that."""
    renaming = 'Rename the columns of the ends "source" and "target"'
    return f"{start} with --source and --target" if context.name else renaming


def choose_weight(
    context: Context,
    headings: Sequence[str],
    numeric: Callable[[int], bool],
    ends: Sequence[int] = (),
    kind: str = "column",
) -> int | None:
    """Return the weights' column: as flagged, or named "weight", or the only one with numbers."""
    chosen, choices = _weight(context, headings, numeric, ends, kind), context.choices
    if chosen is not None:
        choices.weight = name = headings[chosen]
        choices.guessed_weight = context.options.weight is None and not is_weight_name(name)
        choices.two_way = any(_REVERSE_COST.fullmatch(" ".join(words_of(it))) for it in headings)
    return chosen


def _weight(
    context: Context,
    headings: Sequence[str],
    numeric: Callable[[int], bool],
    ends: Sequence[int],
    kind: str,
) -> int | None:
    if wants_no_weight(context, headings):
        return None
    if (chosen := flagged(context, "weight", headings, kind)) is not None:
        if chosen in ends:
            raise context.error(
                f"{context.option('weight')}: {quote(headings[chosen])} is one of the edges' ends"
            )
        return chosen
    others = [k for k in range(len(headings)) if k not in ends]
    candidates = (
        [k for k in others if headings[k].casefold() in ("weight", "weights")]
        or [k for k in others if numeric(k) and not is_index_name(headings[k])]
        or [k for k in others if is_weight_name(headings[k])]
        or [k for k in others if numeric(k) and not headings[k] and k > max(ends, default=k)]
    )
    if len(candidates) > 1:
        raise context.error(
            f"the {kind}s {listed([headings[k] for k in candidates])} could each be the weight. "
            f"Name one with {context.option('weight')}"
        )
    return candidates[0] if candidates else None


def wants_no_weight(context: Context, headings: Sequence[str] = ()) -> bool:
    """Say whether --weight is "none", and no column has that name."""
    return context.options.weight == "none" and not matching(headings, "none")


def refuse_flags(context: Context, what: str) -> None:
    """Raise InputError at a column's flag, which `what` would otherwise ignore without a word."""
    for flag in ("source", "target", "weight") if context.claim_of is None else ():
        value = getattr(context.options, flag)
        if value is not None and not (flag == "weight" and value in ("none", "weight")):
            raise context.error(f"--{flag}: it is read as {what}, which has no named columns")


def tell_choice(context: Context, headings: Sequence[str], u: int, v: int, w: int | None) -> None:
    """Say which columns were taken."""
    text = f"edges go from {quote(headings[u])} to {quote(headings[v])}"
    context.note(f"{text}." if w is None else f"{text}, and the weight is {quote(headings[w])}.")


def listed(names: Sequence[str]) -> str:
    """Return names for a message, the first dozen only."""
    shown = [quote(name) for name in names[:12]] + ["more"] * (len(names) > 12)
    return " and ".join(filter(None, [", ".join(shown[:-1]), *shown[-1:]]))
