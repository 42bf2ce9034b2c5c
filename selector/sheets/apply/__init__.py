"""Reads a table whose columns are settled into typed rows."""
