"""The simulations behind what the docs claim of the bands and of the tests of assumptions."""
