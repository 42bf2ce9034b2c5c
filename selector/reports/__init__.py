"""Results and reports for people: terminal tables, flat files, pages, charts and quotation requests."""
