"""Radiation from station records: models, quality control, calibration, best estimate."""
