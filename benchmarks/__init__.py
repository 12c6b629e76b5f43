"""symlife beside its peers: each figure is a ratio of two times from the same run."""
