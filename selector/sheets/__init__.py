"""File → cells → tables → typed rows."""
