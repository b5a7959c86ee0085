"""Exact states of a section, each the root of a derivation tree."""
