"""Tools for studying shortest paths: counting, hard graphs and sensitivity."""
