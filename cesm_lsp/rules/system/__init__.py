"""Whether the entities make a working energy system. Nearly all of it runs in the later pass."""
