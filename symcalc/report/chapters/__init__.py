"""The chapters of a calc package. Each is a function that adds to a Sheet."""
