"""Loads against capacity: ratios and verdicts."""
