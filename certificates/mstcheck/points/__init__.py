"""The cut check over every pair of a set of points. It needs NumPy; the command does not use it."""
