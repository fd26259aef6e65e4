"""Names, and what they connect."""
