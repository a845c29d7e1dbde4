"""Sets of points, which stand for complete graphs that are never built."""
