"""Each field against the schema."""
