"""Shortest paths: their certificates, and the verdict on another program's answer."""
