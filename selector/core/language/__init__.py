"""Words, spellings and numbers, as people write them."""
