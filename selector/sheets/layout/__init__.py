"""Finds the tables among the cells, and reshapes each until it has a part in every row."""
