"""Pairs that hold a minimum tree as far as floats can tell. They are only a proposal."""
