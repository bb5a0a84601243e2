"""What the user chose for a region scan."""

import re
from typing import Literal, Self

from pydantic import Field, model_validator

from siting.screening.scan.layers import Layer, Terrain
from siting.values import Settings

StationUse = Literal["blend", "interpolate", "ignore"]

STATION_USE_NAMES: dict[StationUse, str] = {
    "blend": "Correct the atlas near them",
    "interpolate": "Interpolate between them, without the atlas",
    "ignore": "Leave them out",
}
MOST_LAYERS = 12


class Rectangle(Settings):
    """Degrees. An east edge that is less than the west edge lies beyond the 180° meridian."""

    west: float = Field(ge=-180, le=180, title="West (°E)")
    south: float = Field(ge=-90, le=90, title="South (°N)")
    east: float = Field(ge=-180, le=180, title="East (°E)")
    north: float = Field(ge=-90, le=90, title="North (°N)")

    @model_validator(mode="after")
    def _check_edges(self) -> Self:
        if self.south >= self.north:
            raise ValueError("The rectangle's north edge must lie north of its south edge.")
        if self.west - self.east in (0, 360):
            raise ValueError("The rectangle's west and east edges must differ.")
        return self


class Exclusion(Settings):
    """Land that cannot be used: a layer, and what lies within its buffer."""

    layer: Layer
    buffer_m: float = Field(
        0.0,
        ge=0,
        le=200_000,
        title="Buffer (m)",
        description="Land this close to the shapes is excluded too. Lines and points need one.",
    )


class Proximity(Settings):
    """Power lines, substations or roads that a plant must be near."""

    layer: Layer
    max_km: float = Field(20.0, ge=0.01, le=500, title="Greatest distance (km)")
    weight: float = Field(
        0.2,
        ge=0,
        le=1000,
        title="Weight in the score",
        description="Beside 0.8 for radiation and 0.2 for a clear sky, unless you changed those. "
        "The distance scores in full at 0 km, and nothing at the greatest distance.",
    )

    @property
    def column(self) -> str:
        """The column that holds each cell's distance to the layer."""
        words = re.findall(r"[^\W_]+", self.layer.name.lower())
        return "_".join(["distance_to", *words, "km"])


class ScanSettings(Settings):
    """The scan part of a Study. The region is a name, a rectangle or polygons."""

    region: str | None = Field(None, max_length=200, title="Country or province")
    rectangle: Rectangle | None = None
    polygons: Layer | None = None
    step_deg: float = Field(
        0.1,
        ge=0.0005,
        le=5,
        title="Grid step (°)",
        description="The side of a cell: 0.1° is about 11 km. The atlas resolves about 25 km, "
        "however fine the grid: a fine grid serves the constraints.",
    )
    stations: StationUse = Field(
        "blend",
        title="Use of stations",
        description="Stations are the study's sites that have records. Each gives the radiation "
        "of the chosen model.",
    )
    station_reach_km: float = Field(
        150.0,
        ge=1,
        le=2000,
        title="Reach of a station (km)",
        description="A station's correction is halved at half this distance, and ends at it.",
    )
    exclusions: tuple[Exclusion, ...] = Field((), max_length=MOST_LAYERS, title="Excluded layers")
    proximities: tuple[Proximity, ...] = Field(
        (), max_length=MOST_LAYERS, title="Layers to be near"
    )
    min_elevation_m: float | None = Field(None, ge=-500, le=9000, title="Lowest elevation (m)")
    max_elevation_m: float | None = Field(None, ge=-500, le=9000, title="Highest elevation (m)")
    terrain: Terrain | None = None
    max_slope_deg: float | None = Field(
        None,
        ge=0,
        le=90,
        title="Steepest slope (°)",
        description="Needs an elevation model. 5° is a rise of about 9 in 100.",
    )
    short_list_size: int = Field(10, ge=1, le=200, title="Places on the short list")
    spacing_km: float = Field(25.0, ge=0, le=2000, title="Least distance between them (km)")
    has_run: bool = Field(False, title="Whether the scan was asked for")

    @model_validator(mode="after")
    def _check_together(self) -> Self:
        if sum(way is not None for way in (self.region, self.rectangle, self.polygons)) > 1:
            raise ValueError("Give the region in one way: by name, rectangle or polygons.")
        if self.polygons and not self.polygons.polygons:
            raise ValueError(f"{self.polygons.name} holds no polygons, so it cannot be a region.")
        low, high = self.min_elevation_m, self.max_elevation_m
        if low is not None and high is not None and low > high:
            raise ValueError("The lowest elevation must not be above the highest.")
        if self.max_slope_deg is not None and self.terrain is None:
            raise ValueError("A limit on the slope needs an elevation model (a GeoTIFF).")
        if len({near.column for near in self.proximities}) < len(self.proximities):
            raise ValueError("Two layers to be near have the same name. Rename one of the files.")
        return self

    @property
    def where(self) -> str | Rectangle | Layer | None:
        """The region, in whichever way it was given."""
        return self.region or self.rectangle or self.polygons

    def over(self, where: str | Rectangle | Layer | None) -> Self:
        """The same scan over another region."""
        ways = {"region": str, "rectangle": Rectangle, "polygons": Layer}
        return self.changed(**{k: where if isinstance(where, v) else None for k, v in ways.items()})
