"""The LinkML schema, compiled to a small model."""
