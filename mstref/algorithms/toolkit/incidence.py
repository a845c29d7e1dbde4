"""A minor's adjacency lists."""

from mstref.algorithms.minor import Link, Minor


def links_at(minor: Minor) -> list[list[Link]]:
    """Return the links at each vertex."""
    incident: list[list[Link]] = [[] for _ in range(minor.vertex_count)]
    for link in minor.links:
        incident[link[0]].append(link)
        incident[link[1]].append(link)
    return incident
