"""What the CESM importer, or another target, will do with a legal file."""
