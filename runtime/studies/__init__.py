"""Simulation studies: draw samples, estimate, and keep only running sums.

A `setting` is cut into `blocks`, each with its own seed. A block draws the `truth` and the samples (`samplers`,
`designs`), fits them as one batch, and returns a `tally` of `sums`. The `driver` has `executors` or a `cluster` run
the blocks, saves them (`checkpoints`) and merges them in order; `criteria` turns the merged tally into figures.
"""
