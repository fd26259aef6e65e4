"""YAML to a tree with spans. Knows no CESM."""
