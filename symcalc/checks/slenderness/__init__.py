"""The limits on a member's slenderness, and the other readings of its input."""
