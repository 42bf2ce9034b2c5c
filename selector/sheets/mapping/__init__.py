"""Decides which field each column holds, and in which unit."""
