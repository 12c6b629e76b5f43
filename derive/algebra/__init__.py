"""Symbolic tools that know nothing of lifetimes."""
