"""Expressions over a sample, seeded cases, and values at those cases to many digits."""
