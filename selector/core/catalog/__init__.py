"""What a catalog holds: parts, their materials, its rows as columns, and what of it is private."""
