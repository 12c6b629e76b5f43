"""Formulas as plain text, for docstrings, messages and documents."""
