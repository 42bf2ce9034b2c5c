"""Reads figures in running text: one tokenizer, and the sizes and duties that are made of its quantities."""
