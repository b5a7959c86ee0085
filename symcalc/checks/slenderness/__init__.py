"""The second-order moments of a member, and the limits on its slenderness."""
