"""Compiled kernels. They only propose: every verdict still comes from the checker.

Importing `policy` is free. The other modules import Numba, so ask `policy.compiled` first.
"""
