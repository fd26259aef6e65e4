"""What a team's own schema and house rules ask."""
