"""A dataset as tables, and tables back into a dataset. `numbers` and `dates` are light enough for the rules."""
