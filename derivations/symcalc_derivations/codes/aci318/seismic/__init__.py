"""ACI 318's chapter 18: the columns of special moment frames, and special walls."""
