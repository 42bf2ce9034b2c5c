"""The workbench: a local page on which a keeper checks, corrects and imports one sheet."""
