"""Estimates with proved digits, by ball arithmetic (Arb, through python-flint; Johansson 2017).

`tracing` runs the generated formulas on exact data. What depends on the one parameter still to be integrated comes
out as an expression of `forms`. `integrals` encloses its integral, with the bounds of `tails` at both ends.
`expectations` chooses the route to each enclosure, and `estimates` puts them through the Bayes rule. Import these
only once python-flint is known to be there.
"""
