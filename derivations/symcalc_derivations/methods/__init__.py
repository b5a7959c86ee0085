"""Procedures and rules that several codes share."""
