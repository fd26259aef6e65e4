"""The Language Server Protocol. The only layer that knows LSP types."""
