"""The checking engineer's tools: names, trees, the derivation record and its verification."""
