"""The many layouts of a matrix as text."""
