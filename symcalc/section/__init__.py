"""The section model: its properties, symmetry, and the forces of a strain plane."""
