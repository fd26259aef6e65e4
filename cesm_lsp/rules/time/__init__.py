"""The timeline, and what must fit it."""
