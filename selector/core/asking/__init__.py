"""A call's keywords: how each is described, and how its value is read."""
