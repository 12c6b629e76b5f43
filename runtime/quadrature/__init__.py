"""Deterministic integration: whether an integral is finite, and if so its value with an error estimate."""
