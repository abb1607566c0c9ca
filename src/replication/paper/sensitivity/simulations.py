"""The sensitivity simulations by name. Each module has a `simulate` and a `tabulate`."""

from replication.paper.sensitivity import coverage, optimisers, pretests, tuning

SIMULATIONS = {"coverage": coverage, "optimisers": optimisers, "pretests": pretests, "tuning": tuning}
