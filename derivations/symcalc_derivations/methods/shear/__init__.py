"""What the codes' rules for shear and for earthquakes share."""
