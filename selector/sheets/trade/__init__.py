"""Prices, packs, breaks and stock: one reader, for catalogs and price lists alike."""
