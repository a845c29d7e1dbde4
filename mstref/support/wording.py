"""Names, cycles and counts, as messages show them."""

from collections.abc import Hashable, Sequence

from mstcheck.weights import quote

SHOWN = 12
_LONGEST_NAME = 80


def name_text(name: Hashable) -> str:
    """Return a vertex's name, quoted where it would be hard to read or could steer a terminal."""
    text = str(name)
    plain = text.isprintable() and 0 < len(text) <= _LONGEST_NAME and text == text.strip()
    return text if plain else quote(text)


def cycle_text(cycle: Sequence[Hashable]) -> str:
    """Return a cycle for a message, with the middle of a long one left out."""
    if len(cycle) <= SHOWN:
        return " - ".join(map(name_text, [*cycle, cycle[0]]))
    half = SHOWN // 2
    shown = [*cycle[:half], "...", *cycle[-half:], cycle[0]]
    return f"{' - '.join(map(name_text, shown))} ({len(cycle):,} edges)"


def size_of(vertices: int, edges: int, joint: str = " and ") -> str:
    """Return "1 vertex and 2,000 edges"."""
    return counted(vertices, "vertex", "vertices") + joint + counted(edges, "edge")


def counted(count: int, one: str, many: str = "") -> str:
    """Return "1 edge" or "2,000 edges"."""
    return f"{count:,} {one if count == 1 else many or one + 's'}"
