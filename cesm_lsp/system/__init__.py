"""The energy system that a dataset describes, as plain data, and what can be proved of it without a solver."""
