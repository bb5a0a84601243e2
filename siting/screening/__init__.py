"""Choosing between places: score, rank and region scan."""
