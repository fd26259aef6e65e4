"""What YAML makes of the text."""
