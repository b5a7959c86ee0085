"""The elastic section under service loads, and the form in which a code limits it."""
