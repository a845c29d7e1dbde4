"""The kernels that give every verdict. `proofs/run kernels` translates these files and proves them.

They keep to the small subset of Python that proofs/kernels/translate.py describes, and run as they
are under CPython and under Numba. Call them through `mstcheck.wrappers`.
"""
