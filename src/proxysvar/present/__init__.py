"""Plots, printed tables and HTML reports."""
