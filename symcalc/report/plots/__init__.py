"""The plots that a study's command writes."""
