"""Edits that keep the file's style. Fixes, actions and commands share them."""
