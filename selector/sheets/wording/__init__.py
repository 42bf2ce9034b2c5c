"""What the words of a header or a cell mean, whatever table they stand in."""
