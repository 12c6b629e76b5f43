"""One object for a posterior: its expectations, quantiles and evidence."""
