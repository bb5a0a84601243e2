"""What a study's figures rest on: its settings, its sources and the limits of the method."""

import pandas as pd

from siting.energy.system import MODULE_NAMES, MOUNTING_NAMES
from siting.plane.layout import SEASONS_NAMES, SKY_NAMES, STRATEGY_NAMES
from siting.screening.scan.layers import Layer, Terrain
from siting.screening.scan.settings import STATION_USE_NAMES
from siting.study import Study
from siting.text import count
from siting.values import Settings

CREDITS = (
    "Radiation atlas: the seasons of NASA's MERRA-2 (through gsee-climate-data) at the annual "
    "level of NASA's GLDAS (through pvcz), which also gives wind and mean temperature.",
    "Monthly temperatures: ITU-R P.1510 and P.1511 (through ITU-Rpy). Elevation: Mapzen's terrain "
    "tiles (through pvlib).",
    "Towns: GeoNames, CC BY 4.0. Borders: Natural Earth; they imply no view on any dispute.",
    "Stations of the Sistan and Baluchestan example: Iran Meteorological Organization (IRIMO).",
    "Hourly simulation and cross-check: pvlib python. Inverter and default losses: NREL's PVWatts.",
    "Methods: Rahimi et al. 2018 (Kashan); Farhadi, Taki and Rahnama 2023 (Khuzestan); Faraji "
    "Mahyari et al. 2015; Yaghoubi et al. 2003 (Yasuj); Shavalipour and Tavousi (Sistan).",
)
LIMITS = (
    "This is a screening study. Before financing, measure at the site or buy satellite data.",
    "The atlas resolves about 25 km and is typically 5% off in annual radiation: more on small "
    "islands and in the tropics, and over 20% on snowy summits. It reads 4–10% high in Khuzestan.",
    "Sites in one tie group cannot be told apart by these data.",
    "Yield from monthly means is typically within 1–2% of an hourly simulation of the same "
    "weather. Single winter months at high latitudes can be 10% off or more.",
    "Hills and the horizon, sloping ground, bifacial gain, the electrical mismatch of partly "
    "shaded rows, grid curtailment, tax and climate change are not modelled. Dust and snow count "
    "only as far as the soiling and system losses say.",
)

_GROUPS = {
    "radiation": "Radiation",
    "scoring": "Ranking",
    "layout": "Layout",
    "system": "System",
    "risk": "Risk",
    "costs": "Costs",
}
_NAMES = {
    "strategy": STRATEGY_NAMES,
    "sky": SKY_NAMES,
    "seasons": SEASONS_NAMES,
    "stations": STATION_USE_NAMES,
    "module": MODULE_NAMES,
    "mounting": MOUNTING_NAMES,
}
_UNSET = {
    "tilt_deg": "from the strategy",
    "azimuth_deg": "facing the equator",
    "resource_pct": "each site's own",
}


def _in_words(value: object) -> str:
    if isinstance(value, Layer | Terrain):
        return value.name
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, float):
        return f"{value:,.10g}"
    if isinstance(value, Settings | dict):
        return (
            ", ".join(f"{k} {_in_words(v)}" for k, v in dict(value).items() if v is not None)
            or "none"
        )
    if isinstance(value, tuple):
        return "; ".join(map(_in_words, value)) or "none"
    return str(value)


def settings(study: Study) -> pd.DataFrame:
    """Every setting of the study, in words."""
    rows = [
        ("Data", "Sites", count(len(study.sites), "site")),
        ("Data", "Station records", count(len(study.records), "record")),
        ("Data", "Hourly weather", count(len(study.weather), "site")),
    ]
    groups = _GROUPS | ({"scan": "Region scan"} if study.scan.has_run else {})
    for group, title in groups.items():
        for name, field in type(study.get(group)).model_fields.items():
            value = study.get(f"{group}.{name}")
            if group == "scan" and (value is None or name == "has_run"):
                continue
            words = _NAMES[name][value] if name in _NAMES else _in_words(value)  # type: ignore[index]
            rows.append(
                (
                    title,
                    field.title or name.capitalize(),
                    _UNSET.get(name, "none") if value is None else words,
                )
            )
    return pd.DataFrame(rows, columns=["part", "setting", "value"])
