"""The hand methods for biaxial bending, beside the exact result."""
