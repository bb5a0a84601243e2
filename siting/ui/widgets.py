"""Widgets that pages share. Those that edit the Study are bound to a setting by its path."""

import functools
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any

import altair as alt
import pandas as pd
import streamlit as st

from siting.analysis import Analysis
from siting.report import export
from siting.report.charts import style
from siting.report.labels import label
from siting.ui import shell
from siting.ui.text import plain

_MOST_CHOICES = 2000
_MIME = {
    "csv": "text/csv",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    "geojson": "application/geo+json",
    "kml": "application/vnd.google-earth.kml+xml",
    "pdf": "application/pdf",
}


def bound(key: str, value: Any, apply: Callable[[Any], None]) -> dict[str, Any]:
    """Keywords for a widget that shows `value`, and hands `apply` whatever the user puts in."""
    st.session_state[key] = value

    def on_change() -> None:
        with shell.explained():
            apply(st.session_state[key])

    return {"key": key, "on_change": on_change}


def _setting(path: str) -> dict[str, Any]:
    """Label, help and binding of the Study's setting at a dotted path."""
    study = shell.current()
    group, _, name = path.rpartition(".")
    field = type(study.get(group) if group else study).model_fields[name]
    binding = bound(path, study.get(path), lambda new: shell.update(shell.current().set(path, new)))
    return {"label": field.title, "help": field.description, **binding}


def number(path: str, step: float = 1.0, empty: str | None = None, **options: Any) -> None:
    """A number. With `empty`, the text that stands for no value, it can be cleared."""
    value = shell.current().get(path)
    if empty:
        options |= {"value": None, "placeholder": empty}
    whole = isinstance(value, int)
    step, shown = (int(step), "%d") if whole else (float(step), "%g")
    st.number_input(step=step, format=shown, **_setting(path) | options)


def slider(path: str, low: float, high: float, step: float, **options: Any) -> None:
    """A slider, widened where the setting lies outside its range."""
    value = shell.current().get(path)
    st.slider(
        min_value=min(low, value), max_value=max(high, value), step=step, **_setting(path) | options
    )


def choice(path: str, names: Mapping[Any, str], **options: Any) -> None:
    """One of several values, each shown by its name."""
    st.selectbox(options=list(names), format_func=names.__getitem__, **_setting(path) | options)


def toggle(path: str, **options: Any) -> None:
    st.toggle(**_setting(path) | options)


def text(path: str, **options: Any) -> None:
    st.text_input(**_setting(path) | options)


def site_picker(analysis: Analysis, title: str = "Site") -> int:
    """Let the user choose the site that the page is about. The choice holds on every page."""
    site, names = analysis.focus, analysis.ranking["name"]
    offered = list(dict.fromkeys([*names.index[:_MOST_CHOICES].tolist(), site]))
    shown = {n: f"{place}. {name}" for place, (n, name) in enumerate(names[offered].items(), 1)}

    def select(new: int) -> None:
        shell.update(shell.current().changed(selected=(new,)))

    st.selectbox(
        title, offered, format_func=shown.__getitem__, width=420, **bound("site", site, select)
    )
    return site


def answer(sentence: str, detail: str = "") -> None:
    """The page's answer, at its top. Both parts are plain text."""
    st.container(key="answer").markdown(plain(sentence))
    if detail:
        st.markdown(plain(detail))


def notes(messages: Iterable[str]) -> None:
    """Warnings as plain text. Beyond three they are folded away."""
    distinct = list(dict.fromkeys(messages))
    with st.container():
        for message in distinct[:3]:
            st.warning(plain(message))
        if len(distinct) > 3:
            with st.expander(f"{len(distinct) - 3} more warnings"):
                st.text("\n\n".join(distinct[3:]))


def chart(drawing: alt.TopLevelMixin) -> None:
    """A chart from `siting.report.charts`, as wide as its place."""
    st.vega_lite_chart(style.fitted(drawing), width="stretch")


def download(title: str, build: Callable[[], bytes], name: str, kind: str, **options: Any) -> None:
    """A button that builds its file when it is clicked, and leaves the page as it is."""
    options = {"key": f"download {name} {kind}", "icon": ":material/download:"} | options
    st.download_button(
        title,
        build,
        export.file_name(name, kind),
        _MIME.get(kind, "application/octet-stream"),
        on_click="ignore",
        **options,
    )


def downloads(
    frame: pd.DataFrame, name: str, kinds: Sequence[str] = ("csv", "xlsx"), key: str = ""
) -> None:
    """A row of buttons that download a table. `key` tells tables of one name apart."""
    with st.container(horizontal=True):
        for kind in kinds:
            title = {"xlsx": "Excel", "geojson": "GeoJSON"}.get(kind, kind.upper())
            build = functools.partial(export.WRITERS[kind], frame)
            download(title, build, name, kind, type="tertiary", key=f"{key} {name} {kind}")


def column_config(frame: pd.DataFrame) -> dict[str, Any]:
    """Titles, units, help and rounding for each column."""
    config = {}
    for name, column in frame.items():
        title, decimals, explanation = label(name)
        if pd.api.types.is_float_dtype(column):
            shown = "localized" if decimals is None else f"%,.{decimals}f"
            config[name] = st.column_config.NumberColumn(title, help=explanation, format=shown)
        else:
            config[name] = st.column_config.Column(title, help=explanation)
    return config


def table(frame: pd.DataFrame, name: str, shown: pd.DataFrame | None = None, key: str = "") -> None:
    """A sortable table with its downloads. `shown` is a part or a friendlier form of it."""
    shown = frame if shown is None else shown
    st.dataframe(
        shown,
        hide_index=True,
        column_config=column_config(shown),
        placeholder="",
        height="content" if len(shown) <= 14 else "auto",
    )
    downloads(frame, name, key=key)
