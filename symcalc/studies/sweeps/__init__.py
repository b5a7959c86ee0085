"""Inputs left open: as arrays of samples, or as symbols."""
