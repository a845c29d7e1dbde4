"""Text in rows and columns: edge lists, CSV and matrices."""
