"""What a user states: formulas as text, a model, a model file."""
