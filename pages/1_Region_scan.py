"""Scan a region for its best land."""

import streamlit as st

from siting.report import scan as scans
from siting.ui import scan_map, scan_results, scan_settings, shell, widgets
from siting.ui.text import plain

with shell.page("Region scan") as analysis:
    top = st.container()
    picture, controls = st.columns([5, 3], gap="medium")

    region = scan = None
    with top, shell.section():
        if analysis.study.scan.where is None:
            st.info("Choose a country or province, a rectangle, or polygons of your own.")
        else:
            region = scans.region(analysis)

    where, constraints, stations = controls.tabs(["Region", "Constraints", "Stations"])
    with where:
        scan_settings.region_panel(analysis, region)
    with constraints:
        scan_settings.constraints_panel(analysis)
    with stations:
        scan_settings.stations_panel(analysis)

    with top, shell.section():
        if region and (scan := scan_results.run(analysis)):
            best = scans.short_list(analysis)
            widgets.answer(scans.answer(analysis, best), scans.potential(analysis.study, scan.land))
            widgets.notes(scans.notes(analysis, scan.land))

    with picture:
        scan_map.show(analysis, region, scan)

    if scan:
        st.caption(plain(scans.method(analysis)))
        if len(scan.cells):
            st.subheader("Short list", anchor=False)
            scan_results.short_list(analysis, best)
        st.subheader("Land", anchor=False)
        scan_results.land(scan)
        if len(scan.cells):
            st.subheader("Sunlight month by month", anchor=False)
            scan_map.monthly_maps(analysis, scan)
            st.subheader("Download every cell", anchor=False)
            scan_results.downloads(scan)
