"""The sensitivity analysis. It never changes a baseline, and it lists every variant that was tried."""
