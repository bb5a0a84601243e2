"""Data that the user does not bring: the atlas, towns, borders and PVGIS."""
