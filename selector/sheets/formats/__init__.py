"""Bytes to cells, as a person sees them. One module a format."""
