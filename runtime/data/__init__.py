"""Samples: what was observed, sorted by kind of row."""
