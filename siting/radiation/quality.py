"""Quality control of station records."""

from dataclasses import dataclass

import pandas as pd

from siting.radiation.choice import RadiationChoice

SCREENED = "screened"


@dataclass(frozen=True)
class Screened:
    records: pd.DataFrame
    findings: pd.DataFrame
    notes: tuple[str, ...]


def screen(sites: pd.DataFrame, records: pd.DataFrame, choice: RadiationChoice) -> Screened:
    return Screened(records, pd.DataFrame(), ())
