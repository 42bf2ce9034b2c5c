"""What a kind declares about itself, and about each question that can be put to it."""
