"""ACI 318's rules for shear, and those of its chapter 18 for earthquakes."""
