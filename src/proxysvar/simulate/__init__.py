"""The example data, and simulations from a fitted model."""
