"""From the horizontal to the plane of the modules: skies, rows, trackers and tilts."""
