"""Hand-written support for generated code. `symlife derive` copies these files beside it."""
