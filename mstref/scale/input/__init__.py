"""A graph's files, cut into parts that can be read many times, and its vertices' numbers."""
