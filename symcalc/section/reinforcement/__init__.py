"""The reinforcement, measured and held against the limits of the code."""
