"""The methods text for a paper, from a study's diagnostics and labels alone."""
