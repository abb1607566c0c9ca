"""Covariances, the bootstrap, confidence sets and tests."""
