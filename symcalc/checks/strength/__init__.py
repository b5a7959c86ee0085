"""The strength of the section under axial load and bending."""
