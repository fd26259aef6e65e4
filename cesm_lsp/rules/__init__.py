"""The diagnostics, one family a folder."""
