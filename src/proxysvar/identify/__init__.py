"""Estimators of the structural shocks. Each works on stacks of reduced forms."""
