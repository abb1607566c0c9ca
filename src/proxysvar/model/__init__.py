"""The reduced form: the VAR, its proxies, restrictions, responses and decompositions."""
