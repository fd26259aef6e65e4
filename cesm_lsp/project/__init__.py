"""Configuration, and checking a text under it."""
