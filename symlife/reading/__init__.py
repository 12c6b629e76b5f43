"""Files, arrays and frames in; observations out.

A file is decoded (`files`) and split into a grid of cells (`delimited`, `workbook`), in which `framing` finds the
table. Python objects become a table directly (`objects`). Then `roles` decides what each column is, from the
`vocabulary` of headers, and `assembly` checks the values and builds the observations.
"""

from symlife.reading.batch import read_batch
from symlife.reading.counting import summary
from symlife.reading.layout import Layout
from symlife.reading.sample import read

__all__ = ["Layout", "read", "read_batch", "summary"]
