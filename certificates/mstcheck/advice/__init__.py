"""Searches whose results the kernels validate. None of this is trusted.

A fault here can make a kernel reject. It cannot make one accept.
"""
