"""What a checking engineer audits: formulas, steps, mechanics and design codes."""
