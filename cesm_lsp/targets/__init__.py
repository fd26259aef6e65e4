"""What the programs that read a dataset can take, and how they misread it."""
