"""A compiled model, what is asked of it, and its log density."""
