"""The check of shear, in columns and in walls."""
