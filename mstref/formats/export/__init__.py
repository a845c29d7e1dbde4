"""Writers of the files that other tools show: Graphviz, maps and spreadsheets."""
