"""The user's corrections to how a file is read."""

from typing import Literal

from pydantic import Field

from siting.values import Settings


class ReadOptions(Settings):
    """What the user says about a file. Whatever is left as None is found from the file itself."""

    encoding: str | None = Field(None, title="Text encoding")
    sheet: str | None = Field(None, title="Sheet or layer")
    header_row: int | None = Field(None, ge=0, le=200, title="Row of the column names")
    columns: dict[str, str] = Field({}, title="Meaning of each column")
    units: dict[str, str] = Field({}, title="Unit of each column")
    decimal: Literal["point", "comma"] | None = Field(None, title="Decimal mark")
    date_order: Literal["dmy", "mdy", "ymd"] | None = Field(None, title="Order of a date's parts")
    calendar: Literal["gregorian", "jalali"] | None = Field(None, title="Calendar")
    crs: str | None = Field(None, title="UTM zone or coordinate system")
    quantity: str | None = Field(None, title="Quantity in the twelve month columns")
    latitude: float | None = Field(None, ge=-90, le=90, title="Latitude (°)")
    longitude: float | None = Field(None, ge=-180, le=180, title="Longitude (°)")
    elevation_m: float | None = Field(None, ge=-500, le=9000, title="Elevation (m)")
    utc_offset_h: float | None = Field(None, ge=-12, le=14, title="The file's clock less UTC (h)")
