"""Values of expressions, integrals and maxima, to many digits."""
