"""Stresses and cracks under service loads."""
