"""Modes and roots, for a batch at once."""
