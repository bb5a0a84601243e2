"""The peer: pvlib finds one site's best tilt and yield from an hourly year."""

from pathlib import Path

import numpy as np
import pandas as pd
import pvlib
from scipy.optimize import minimize_scalar

from benchmarks.harness import seconds


def pvlib_site(weather, latitude, longitude):
    """Sun position, a bounded search, then the yield; on arrays, which are faster than Series."""
    sun = pvlib.solarposition.get_solarposition(weather.index, latitude, longitude)
    zenith, azimuth = sun["apparent_zenith"].to_numpy(), sun["azimuth"].to_numpy()
    extra = pvlib.irradiance.get_extra_radiation(weather.index).to_numpy()
    air_mass = pvlib.atmosphere.get_relative_airmass(zenith)
    *sky, air, wind = weather[["dni", "ghi", "dhi", "temp_air", "wind_speed"]].to_numpy(float).T

    def plane(tilt):
        return pvlib.irradiance.get_total_irradiance(
            tilt, 180, zenith, azimuth, *sky, extra, air_mass, albedo=0.2, model="perez"
        )

    tilt = minimize_scalar(
        lambda tilt: -np.nansum(plane(tilt)["poa_global"]), bounds=(0, 90), options={"xatol": 0.1}
    ).x
    poa = plane(tilt)
    glass = pvlib.iam.physical(pvlib.irradiance.aoi(tilt, 180, zenith, azimuth))
    cell = pvlib.temperature.faiman(poa["poa_global"], air, wind)
    dc = pvlib.pvsystem.pvwatts_dc(poa["poa_direct"] * glass + poa["poa_diffuse"], cell, 1, -0.0037)
    return tilt, np.nansum(pvlib.inverter.pvwatts(dc * 0.8592, 1 / 1.2 / 0.96))


def pvlib_site_seconds():
    """The time for one site, with its weather already read."""
    year = Path(pvlib.__file__).parent / "data" / "723170TYA.CSV"
    weather, place = pvlib.iotools.read_tmy3(year, coerce_year=1990)
    weather.index -= pd.Timedelta("30min")
    return seconds(lambda: pvlib_site(weather, place["latitude"], place["longitude"]), 21)
