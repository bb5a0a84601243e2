"""A Study's results. Each is worked out when first asked for, and again if its inputs change."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any, TypeVar

import numpy as np
import pandas as pd

from siting.climate import INFERRED, MEASURED, WEATHER_FILE, Climate
from siting.energy import monthly
from siting.energy.output import Output
from siting.errors import InputError
from siting.plane.layout import Layout
from siting.radiation.estimate import estimate_climate
from siting.radiation.normals import normals, reduce
from siting.radiation.quality import Screened, screen
from siting.screening import score
from siting.sources import atlas
from siting.study import Study, link
from siting.text import count, listing

T = TypeVar("T")
Memo = dict[str, tuple[tuple[Any, ...], Any]]


@dataclass(frozen=True)
class Share:
    """A study's link token, if it has one, and what to say about it."""

    token: str | None
    remark: str = ""


class Analysis:
    """The results of one Study. Pass the last analysis's `memo` to reuse what still holds."""

    def __init__(self, study: Study, memo: Memo | None = None) -> None:
        self.study = study
        self.memo: Memo = {} if memo is None else memo

    def cached(self, name: str, inputs: tuple[Any, ...], compute: Callable[[], T]) -> T:
        """`compute()`, unless it was last called under this name with equal inputs."""
        if name not in self.memo or self.memo[name][0] != inputs:
            self.memo[name] = (inputs, compute())
        result: T = self.memo[name][1]
        return result

    @property
    def climate_inputs(self) -> tuple[Any, ...]:
        """All that the climate depends on, for use with `cached`."""
        return self.study.sites, self.study.records, self.study.radiation, list(self.study.weather)

    @property
    def all_sites(self) -> pd.DataFrame:
        """The study's sites, each with an elevation: the atlas's where none was given."""

        def locate() -> pd.DataFrame:
            sites = self.study.sites.frame
            ground = atlas.elevation(sites["latitude"].to_numpy(), sites["longitude"].to_numpy())
            return sites.assign(elevation_m=sites["elevation_m"].fillna(pd.Series(ground)))

        return self.cached("all_sites", (self.study.sites,), locate)

    @property
    def screened(self) -> Screened:
        """The records after quality control."""
        study = self.study
        return self.cached(
            "screened",
            self.climate_inputs,
            lambda: screen(self.all_sites, study.records.frame, study.radiation),
        )

    @property
    def normals(self) -> pd.DataFrame:
        """Long-term monthly means of the screened records."""
        return self.cached(
            "normals", self.climate_inputs, lambda: normals(self.all_sites, self.screened.records)
        )

    def _estimate(self) -> tuple[pd.DataFrame, Climate, tuple[str, ...]]:
        sites = self.all_sites
        if sites.empty:
            raise InputError("There are no sites yet. Add a file, a town or coordinates.")
        climate, notes = estimate_climate(sites, self.normals, self.study.radiation)
        notes = (*self.screened.notes, *notes)
        if self.study.weather:
            # A weather file is used as given, but is seldom a measurement.
            has_file = sites["site"].isin(list(self.study.weather)) & (climate.source == MEASURED)
            climate = replace(climate, source=np.where(has_file, WEATHER_FILE, climate.source))
        known = climate.known
        if not known.all():
            lost = sites[~known]
            where = (f"{s.name} ({s.latitude:g}, {s.longitude:g})" for s in lost.itertuples())
            cause = f"in open sea or Antarctica, where the atlas has no data: {listing(where, 20)}."
            if not known.any():
                raise InputError(f"No site is left. Left out as {cause} Check the coordinates.")
            notes = (f"Left out {count(len(lost), 'site')} {cause}", *notes)
            sites, climate = sites[known], climate[known]
        return sites.set_index("site", drop=False).rename_axis(None), climate, notes

    @property
    def _estimated(self) -> tuple[pd.DataFrame, Climate, tuple[str, ...]]:
        return self.cached("estimated", self.climate_inputs, self._estimate)

    @property
    def sites(self) -> pd.DataFrame:
        """The sites that have a climate, indexed by `site`. Raises `InputError` if none has."""
        return self._estimated[0]

    @property
    def climate(self) -> Climate:
        """The climate of `sites`, in their order."""
        return self._estimated[1]

    @property
    def climate_notes(self) -> tuple[str, ...]:
        """Warnings about the data behind the climate."""
        return self._estimated[2]

    def climate_of(self, *sites: int) -> Climate:
        """The climate of the sites with these numbers."""
        return self.climate[self.sites.index.get_indexer(list(sites))]

    @property
    def output(self) -> Output:
        """The monthly engine's year at each of `sites`: one method, so that they compare."""
        layout, system = self.study.layout, self.study.system
        return self.cached(
            "output",
            (*self.climate_inputs, layout, system),
            lambda: monthly.simulate(self.climate, layout, system),
        )

    def output_of(self, site: int, layout: Layout | None = None) -> Output:
        """One site's year by the best engine that its data allows: hourly, or else monthly."""
        study, layout = self.study, layout or self.study.layout
        weather = study.weather.get(site)

        def simulate() -> Output:
            climate = self.climate_of(site)
            if weather is None:
                return monthly.simulate(climate, layout, study.system)
            from siting.energy import hourly

            return hourly.simulate(weather, self.sites.loc[site], layout, study.system, climate)

        inputs = (*self.climate_inputs, site, weather, layout, study.system)
        return self.cached(
            f"output_of {layout.strategy} {layout.tilt_deg is None}", inputs, simulate
        )

    @property
    def ranking(self) -> pd.DataFrame:
        """The sites, best first, indexed by `site`."""
        study = self.study
        inputs = (*self.climate_inputs, study.layout, study.system, study.risk, study.costs)

        def figures() -> pd.DataFrame:
            table = score.figures(self.climate, self.output, study.risk, study.costs)
            where = self.sites["latitude"].to_numpy(), self.sites["longitude"].to_numpy()
            return table.assign(coastal=atlas.kind(*where) == atlas.COAST)

        return self.cached(
            "ranking",
            (*inputs, study.scoring),
            lambda: score.rank(self.sites, self.cached("figures", inputs, figures), study.scoring),
        )

    @property
    def ranking_notes(self) -> tuple[str, ...]:
        """Warnings about the climate, and about what the ranking compares."""
        ranking, notes = self.ranking, list(self.climate_notes)
        for column, subject in (("source", "radiation"), ("cloud_source", "cloud factor")):
            kinds = ranking[column].value_counts()
            if len(kinds) > 1:
                mix = listing(f"{kind} ({count(n, 'site')})" for kind, n in kinds.items())
                notes.append(
                    f"The ranking mixes sources of {subject}: {mix}. Each has an offset of its "
                    "own, which can decide the order. Put every site on one model to compare "
                    "like with like."
                )
        unranked = ranking["name"][ranking["rank"].isna()]
        if len(unranked):
            needed = [c.column for c in self.study.scoring.criteria if c.weight]
            lacking = listing(needed) if self.study.scoring.by == "score" and needed else "a yield"
            notes.append(f"Not ranked, for lack of {lacking}: {listing(unranked)}.")
        return tuple(notes)

    @property
    def cloud_is_inferred(self) -> bool:
        """Whether any site's cloud factor only restates its radiation."""
        return bool(np.any(self.climate.cloud_source == INFERRED))

    @property
    def focus(self) -> int:
        """The site that pages about one site show: the first selected, or else the best."""
        chosen = [site for site in self.study.selected if site in self.sites.index]
        return chosen[0] if chosen else int(self.ranking.index[0])

    @property
    def share(self) -> Share:
        """The link: the whole study, or else with its records reduced to monthly means."""
        return self.cached("share", (self.study,), self._share)

    def _share(self) -> Share:
        study = self.study
        if token := link.pack(study):
            return Share(token)
        if study.weather:
            return Share(None, "This study rests on hourly weather, which does not fit in a link.")
        if len(study.records):
            records, choice = self.cached(
                "reduced",
                self.climate_inputs,
                lambda: reduce(self.all_sites, study.records.frame, study.radiation),
            )
            if token := link.pack(study.changed(records=records, radiation=choice)):
                return Share(
                    token,
                    "The link holds the monthly means of your records, so ranking, tilt and yield "
                    "are the same. Model scores on single days or years need the study file.",
                )
        return Share(None, "This study has too many sites, records or map layers for a link.")
