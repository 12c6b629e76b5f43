"""Bayesian lifetime estimators, derived by computer algebra."""
