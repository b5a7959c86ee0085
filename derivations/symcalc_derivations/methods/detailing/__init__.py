"""Detailing: what each rule compares, and the formulas that the codes share."""
