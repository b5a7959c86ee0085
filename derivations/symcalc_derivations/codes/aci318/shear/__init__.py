"""ACI 318's rules for shear."""
