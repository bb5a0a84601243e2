"""Height and slope from a GeoTIFF elevation model, through the optional rasterio."""

import math
import warnings
from contextlib import ExitStack
from pathlib import Path
from types import ModuleType
from typing import Any

import numpy as np

from siting.dataset import ELEVATION_RANGE_M
from siting.errors import InputError
from siting.screening.scan import ellipsoid
from siting.screening.scan.layers import MOST_TERRAIN_PIXELS, Terrain
from siting.screening.scan.shapes import Bounds, layer_name
from siting.values import Array

#: Pixels within the region: a large province at 30 m.
MOST_PIXELS = 500_000_000
_STRIP_PIXELS = 2_000_000
_MOST_BLOCK_PIXELS = 100_000_000
_METRES_PER_UNIT = dict.fromkeys(("ft", "foot", "feet", "us survey foot"), 0.3048)


def need_rasterio() -> ModuleType:
    """The module, or advice on how to get it."""
    try:
        import rasterio
    except ImportError:
        raise InputError("GeoTIFF files need an extra: pip install 'pv-siting[raster]'") from None
    return rasterio


def read_terrain(name: str, source: bytes | Path, bounds: Bounds) -> Terrain:
    """The part of a GeoTIFF, in any coordinate system, that lies within a frame.

    Slope is taken between the model's own pixels. Where those are more than a Study keeps, height
    and slope are then averaged over square blocks of them.
    """
    rasterio = need_rasterio()
    from rasterio.vrt import WarpedVRT

    try:
        with ExitStack() as stack, warnings.catch_warnings():
            warnings.simplefilter("ignore", rasterio.errors.NotGeoreferencedWarning)
            # Any other driver would let the file name further files, or addresses, to be opened.
            if isinstance(source, bytes):
                opened = stack.enter_context(rasterio.MemoryFile(source or b" ")).open(
                    driver="GTiff"
                )
            else:
                opened = rasterio.open(source.resolve(), driver="GTiff")
            model = stack.enter_context(opened)
            _check(name, model)
            in_degrees = WarpedVRT(
                model,
                crs="EPSG:4326",
                resampling=rasterio.enums.Resampling.bilinear,
                dtype="float32",
                nodata=np.nan,
                tolerance=0.001,
            )
            to_metres = _METRES_PER_UNIT.get((model.units[0] or "").lower(), 1)
            scale = model.scales[0] * to_metres, model.offsets[0] * to_metres
            return _measured(name, stack.enter_context(in_degrees), bounds, *scale)
    except (rasterio.errors.RasterioError, rasterio._err.CPLE_BaseError):
        raise InputError(f"{name} is not a GeoTIFF that can be read and placed on a map.") from None


def _check(name: str, model: Any) -> None:
    if model.crs is None:
        raise InputError(f"{name} does not say which coordinate system it is in.")
    if model.count != 1:
        raise InputError(f"{name} has {model.count} bands. An elevation model has one, of heights.")
    if math.prod(model.block_shapes[0]) > _MOST_BLOCK_PIXELS:
        raise InputError(f"{name} is stored in blocks that are too large. Save it as tiles.")


def _window(model: Any, bounds: Bounds) -> tuple[range, range]:
    """The rows and columns of the model within a frame."""
    west, south, east, north = bounds
    turn = 360 * round((model.bounds.left + model.bounds.right - west - east) / 720)
    top, left = model.index(west + turn, north)
    bottom, right = model.index(east + turn, south)
    return (
        range(max(top - 1, 0), min(bottom + 2, model.height)),
        range(max(left - 1, 0), min(right + 2, model.width)),
    )


def _measured(name: str, model: Any, bounds: Bounds, scale: float, offset_m: float) -> Terrain:
    rows, columns = _window(model, bounds)
    if min(len(rows), len(columns)) < 2:
        raise InputError(f"{name} does not cover any of the region.")
    if len(rows) * len(columns) > MOST_PIXELS:
        raise InputError(
            f"{name} has more than {MOST_PIXELS:,} pixels in the region. Resample it, or choose "
            "a smaller region."
        )
    block = 1
    while len(rows[::block]) * len(columns[::block]) > MOST_TERRAIN_PIXELS:
        block += 1
    strip_rows = block * max(_STRIP_PIXELS // (block * len(columns)), 1)

    step_deg, strips = model.res[0], []
    for top in rows[::strip_rows]:
        # One row more on either side gives the slope at the strip's own edges.
        first, end = max(top - 1, rows.start), min(top + strip_rows + 1, rows.stop)
        height = model.read(1, window=((first, end), (columns.start, columns.stop)))
        height = _plausible(name, height * scale + offset_m)
        latitude = model.bounds.top - (np.arange(first, end) + 0.5) * step_deg
        both = np.stack([height, _slope_deg(height, latitude, step_deg)])
        strips.append(_block_means(both[:, top - first :][:, :strip_rows], block))
    elevation, slope = np.concatenate(strips, axis=1)
    if np.isnan(elevation).all():
        raise InputError(f"{name} has no heights within the region.")
    west, north = model.xy(rows.start, columns.start, offset="ul")
    return Terrain.of(
        elevation, slope, name=layer_name(name), west=west, north=north, step_deg=step_deg * block
    )


def _plausible(name: str, height_m: Array) -> Array:
    low, high = ELEVATION_RANGE_M
    if (beyond := (height_m < low) | (height_m > high)).any():
        raise InputError(
            f"{name} holds a height of {height_m[beyond][0]:,.0f} m, and land lies between {low:g} "
            f"and {high:,g} m. Declare the file's no-data value, and mask any sea floor."
        )
    return height_m


def _slope_deg(height_m: Array, latitude: Array, step_deg: float) -> Array:
    """The steepest slope at each pixel, by central differences."""
    rises = np.gradient(height_m)
    runs_m = (1000 * step_deg * km[:, None] for km in ellipsoid.km_per_degree(latitude))
    gradient = np.hypot(*(rise / run for rise, run in zip(rises, runs_m, strict=True)))
    return np.where(np.isnan(height_m), np.nan, np.degrees(np.arctan(gradient)))


def _block_means(grids: Array, block: int) -> Array:
    """The mean of what is known in each square block of (grid, row, column) values."""

    def sums(values: Array) -> Array:
        for axis in (1, 2):
            values = np.add.reduceat(values, range(0, values.shape[axis], block), axis, float)
        return values

    with np.errstate(invalid="ignore"):
        return (sums(np.nan_to_num(grids)) / sums(np.isfinite(grids))).astype(np.float32)
