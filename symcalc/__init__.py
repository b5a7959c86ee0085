"""Auditable strength of reinforced-concrete columns and walls."""
