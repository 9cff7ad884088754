"""Indicators, statistics and tables, for any study."""
