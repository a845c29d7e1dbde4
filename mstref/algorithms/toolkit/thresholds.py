"""The slowly growing functions in which the papers state their thresholds."""

from mstref.support.errors import InputError


def log2_ceiling(n: int) -> int:
    """Return ⌈log₂ n⌉, or 0 for n below 2."""
    return max(n - 1, 0).bit_length()


def beta(edges: int, vertices: int) -> int:
    """Return β(m, n): how many logarithms bring n down to m/n, or to 1 (Eisner §5.1).

    >>> beta(2**16, 2**16), beta(2**20, 2**16)
    (4, 1)
    """
    count, value = 0, vertices
    while value > 1 and value * vertices > edges:
        count, value = count + 1, log2_ceiling(value)
    return count


def threshold(name: str, given: int | None, default: int, least: int) -> int:
    """Return the caller's value for a parameter, or else the paper's, raised to `least`."""
    if given is None:
        return max(default, least)
    if not isinstance(given, int) or given < least:
        raise InputError(f"{name} must be a whole number of at least {least}, not {given!r}.")
    return given
