"""House rules: a team's own JSON Schema, with each finding at its place in the text."""
