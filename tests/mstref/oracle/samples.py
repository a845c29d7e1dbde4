"""A small graph with parallel edges."""

ROADS = [("a", "b", 7), ("a", "c", 6), ("b", "c", 3), ("c", "d", 1), ("c", "d", 4)]
