"""The plan by which a sheet is read: plain data, and its text."""
