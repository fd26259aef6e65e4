"""The diagnostics, one family a file."""
