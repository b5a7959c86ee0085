"""From section to member: slenderness and load combinations, as far as the codes share them."""
