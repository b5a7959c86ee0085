"""The combinations of loads for strength, with one file for each standard."""
