"""Every published radiation model on the study's records, and which of them to trust."""

import streamlit as st

from siting.report import radiation as report
from siting.ui import radiation, shell, widgets

with shell.page("Radiation models") as analysis:
    result = report.calibration(analysis)
    if result is not None:
        widgets.answer(report.verdict(result), report.in_use(analysis))
    elif len(analysis.study.records):
        widgets.answer(
            report.in_use(analysis), "No site has measured radiation, so no model can be scored."
        )
    else:
        widgets.answer(
            report.in_use(analysis),
            "The models need station records of sunshine, cloud or temperature. Add some under "
            "'Your records'.",
        )
    radiation.model_choice(analysis, result)
    widgets.notes(note for note in analysis.climate_notes if note not in analysis.screened.notes)
    if analysis.screened.notes:
        st.info(f"{report.quality_sentence(analysis)} See 'Quality control'.")

    sections = {
        "Monthly curves": radiation.curves,
        "Scores": radiation.scores,
        "Ranking by model": radiation.rankings,
        "Quality control": radiation.quality,
        "Your records": radiation.records,
    }
    tabs = st.tabs(list(sections), key="radiation_tab", on_change="rerun")
    for tab, show in zip(tabs, sections.values(), strict=True):
        if tab.open:
            with tab, shell.section():
                show(analysis)
