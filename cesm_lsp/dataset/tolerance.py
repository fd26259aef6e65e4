"""How far apart two numbers must be to differ."""

NOISE = 1e-6
"""What arithmetic and solvers leave behind: 1.0000001 is a share, and -1e-07 is zero."""
