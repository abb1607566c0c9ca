"""Tables for a paper, from tidy tables and labels alone."""
