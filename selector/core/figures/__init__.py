"""Units, money and fields, and arithmetic that is the same for one part and for a column."""
