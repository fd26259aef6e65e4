"""Buffers, positions, edits and files. Knows no YAML."""
