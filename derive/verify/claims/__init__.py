"""From the text of a claims file to expressions."""
