"""Rank candidate PV sites, compare tilts and estimate yield."""

__version__ = "1.0.0"
