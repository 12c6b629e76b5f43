"""From a derivation to NumPy text."""
