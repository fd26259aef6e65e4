"""Whether an entity's parameters make sense."""
