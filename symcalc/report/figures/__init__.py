"""Drawings and diagrams, made without pyplot."""
