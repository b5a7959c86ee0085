"""What the user describes: section, bars, materials and loads."""
