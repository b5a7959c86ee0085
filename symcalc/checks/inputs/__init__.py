"""What the input leaves unsaid about the section, and how else it can be read."""
