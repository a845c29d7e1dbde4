"""The cut check over every pair of a set of points. It needs NumPy; the command does not use it.

`metrics` gives each pair an exact weight, and `sketch` bounds it in floats. `levels` ranks weights,
`cores` finds core distances, and `complete` is the graph that results. `pairs` is the check, and
`boxes` lets it and `cores` pass over many pairs at once.
"""
