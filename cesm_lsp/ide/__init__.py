"""Editor features: offsets in, plain data out, no I/O."""
