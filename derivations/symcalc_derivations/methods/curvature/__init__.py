"""Material laws and strain planes below the ultimate state, for moment-curvature analysis."""
