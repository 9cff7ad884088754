"""Fronts: filtering, merging, comparing, and picking a point."""
