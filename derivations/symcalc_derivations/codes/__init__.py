"""The design codes. Everything that one code says stands in its folder."""
