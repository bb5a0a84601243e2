"""Placing names: among the study's own sites first, then among the world's towns."""

from collections import Counter

import pandas as pd

from siting.readers import limits
from siting.readers.reading import Account, quoted
from siting.text import count, fold, listing

PLACE = ["latitude", "longitude", "elevation_m"]


def among_known(names: pd.Series, known: pd.DataFrame | None, account: Account) -> pd.DataFrame:
    """The name and place of the known site that each name means; NaN where there is none."""
    if known is None:
        return pd.DataFrame(index=names.index, columns=["name", *PLACE], dtype=float)
    keys = names.map(fold)
    sites = known[["name", *PLACE]].set_axis(known["name"].map(fold))
    sites = sites[sites.index.isin(keys) & (sites.index != "")]
    if shared := list(sites["name"][sites.index.duplicated()].unique()):
        account.note(
            f"Several sites are called {listing(map(quoted, shared))}. The first was used."
        )
    return sites[~sites.index.duplicated()].reindex(keys).set_axis(names.index)


def look_up(names: pd.Series, regions: pd.Series, account: Account) -> pd.DataFrame:
    """The latitude and longitude of each town, or NaN and a `cause`.

    Of several towns with one name, the one in the list's usual province or country is taken.
    """
    from siting.sources import places

    limits.check(len(names), limits.TOWN_NAMES, "names without coordinates")
    found = []
    for name, region in zip(names, regions, strict=True):
        towns = places.search(name[:200], most=50)
        inside = (
            towns[[fold(region) in fold(label) for label in towns["label"]]]
            if len(towns)
            else towns
        )
        found.append((inside if len(inside) else towns).to_dict("records"))
    largest = [towns[0] for towns in found if towns and towns[0]["exact"]]
    usual = {
        key: _shared_by_most([town[key] for town in largest]) for key in ("country", "province")
    }

    rows, sure, doubtful = [], [], []
    for name, towns in zip(names, found, strict=True):
        if not towns or not towns[0]["exact"]:
            hint = f" (the nearest spelling is {towns[0]['label']})" if towns else ""
            rows.append({"cause": f"no town is called {quoted(name)}{hint}"})
            continue
        town = max(towns, key=lambda t: [t[key] == area for key, area in usual.items()])
        rows.append({"latitude": town["latitude"], "longitude": town["longitude"]})
        others = [
            label for label in dict.fromkeys(t["label"] for t in towns) if label != town["label"]
        ]
        if others:
            doubtful.append(
                f"{quoted(name)} was taken as {town['label']}, not {listing((f'({o})' for o in others), 2)}."
            )
        else:
            sure.append(f"({town['label']})")
    if sure:
        account.note(
            f"{count(len(sure), 'name')} without coordinates placed at the town: {listing(sure)}."
        )
    for text in doubtful:
        account.note(f"{text} Give its province or coordinates for another.")
    return pd.DataFrame(rows, index=names.index, columns=["latitude", "longitude", "cause"])


def _shared_by_most(areas: list[str]) -> str | None:
    return next((area for area, n in Counter(areas).items() if n > max(0.6 * len(areas), 1)), None)


def is_town(name: str) -> bool:
    """Whether a town has exactly this name."""
    from siting.sources import places

    return bool(places.search(name[:200])["exact"].any())
