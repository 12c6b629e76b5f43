"""From a derivation to a document."""
