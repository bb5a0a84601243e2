"""Altair charts, drawn once for both the pages and the PDF."""
