"""What every layer needs: errors, limits, progress, wording and output files."""
