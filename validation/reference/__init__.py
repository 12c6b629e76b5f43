"""Bayes estimates by brute force, from formulas written by hand. Nothing here may import symlife."""
