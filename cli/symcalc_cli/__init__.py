"""The symcalc command."""
