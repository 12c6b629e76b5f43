"""Files, arrays and frames in; observations out."""
