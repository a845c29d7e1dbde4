"""Matrices as programs print them, where rows and columns are not simply those of a table."""
