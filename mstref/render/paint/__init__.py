"""Turning a scene into shapes, and shapes into SVG or PNG."""
