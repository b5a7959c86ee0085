"""A section under the laws of its [analysis] table, with the strains at which things happen."""
