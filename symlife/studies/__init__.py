"""The front of simulation studies.

`study_file` reads and checks the settings and spreads their sweeps into points, which `planning` compiles for the
runtime. `running` returns a `result`, which `tables` and `plots` present. `simulation` draws a single sample, and
`reproduction` sets our figures beside the `published` ones in papers/.
"""
