"""Formulas and steps: written once, then evaluated, printed and lambdified."""
