"""Work built on the checks: hand methods, comparison, design and sweeps."""
