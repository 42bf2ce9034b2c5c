"""Rules, the windows that narrow a search before them, and the limits of an order."""
