"""Check printed formulas against what the engine derives from the model.

claims_file reads the claims, and vocabulary turns each side into an expression in the nodes of nodes. verdict tries
proof, has comparison evaluate both sides at seeded cases, and gives the finding that reports print.
"""
