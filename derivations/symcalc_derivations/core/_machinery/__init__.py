"""How a formula is traced, checked for its dimensions and printed. Only `core` imports this."""
