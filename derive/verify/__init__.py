"""Check printed formulas against what the engine derives from the model.

Imports run one way. numerics/ has the expressions over a sample, and their values at seeded cases. claims/ turns a
file's text into such expressions. Here a claim is posed, a proof and trials are weighed into a verdict, and the
findings are reported.
"""
