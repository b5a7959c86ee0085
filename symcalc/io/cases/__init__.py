"""A table's load cases, combined by story, member and station as an input file says."""
