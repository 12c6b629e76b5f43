"""Whether an integral is finite."""
