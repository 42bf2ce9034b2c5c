"""The one way out: requirement → SQL → re-check → result."""
