"""The hand methods for biaxial bending that serve every code, from the PCA Notes."""
