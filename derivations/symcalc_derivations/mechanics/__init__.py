"""Geometry, strain compatibility and equilibrium, the same under every code."""
