"""From a model's statement to a log term for each kind of row, and to its targets."""
