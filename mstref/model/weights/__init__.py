"""Exact weights: single values, columns of them, and codes that fit them in machine words."""
