"""The rules for the members of systems that resist earthquakes, other than their shear."""
