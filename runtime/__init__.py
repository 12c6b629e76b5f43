"""Evaluates generated estimators. Knows no particular model, and never imports SymPy."""
