"""Lazy values, locks that survive a fork, and the files that ship with the package."""
