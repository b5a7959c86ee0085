"""Many sections against one table of forces."""
