"""From log terms to estimators: the likelihood, classical results, posteriors and Bayes rules."""
