"""The formulas printed in five papers, as claims files."""
