"""The methods of estimation. Each takes a problem, and gives outcomes for all its samples."""
