"""Best tilt and yield, and the whole of `siting rank`, beside a pvlib loop."""

import tempfile
from pathlib import Path

import numpy as np
import pandas as pd
import pvlib
from scipy.optimize import minimize_scalar

from benchmarks.harness import command, land_sites, seconds, show
from siting.energy import compare, monthly
from siting.energy.system import System
from siting.plane import orientation
from siting.plane.layout import Layout
from siting.sources import atlas

SITES = 100_000


def pvlib_site(weather, latitude, longitude):
    """The peer: sun position, a bounded search for the best tilt, then the yield at that tilt."""
    sun = pvlib.solarposition.get_solarposition(weather.index, latitude, longitude)
    zenith, azimuth = sun["apparent_zenith"], sun["azimuth"]
    extra = pvlib.irradiance.get_extra_radiation(weather.index)
    air_mass = pvlib.atmosphere.get_relative_airmass(zenith)
    sky = [weather[part] for part in ("dni", "ghi", "dhi")]

    def plane(tilt):
        return pvlib.irradiance.get_total_irradiance(
            tilt, 180, zenith, azimuth, *sky, extra, air_mass, albedo=0.2, model="perez"
        )

    tilt = minimize_scalar(
        lambda tilt: -plane(tilt)["poa_global"].sum(), bounds=(0, 90), options={"xatol": 0.1}
    ).x
    poa = plane(tilt)
    glass = pvlib.iam.physical(pvlib.irradiance.aoi(tilt, 180, zenith, azimuth))
    cell = pvlib.temperature.faiman(poa["poa_global"], weather["temp_air"], weather["wind_speed"])
    dc = pvlib.pvsystem.pvwatts_dc(poa["poa_direct"] * glass + poa["poa_diffuse"], cell, 1, -0.0037)
    return tilt, pvlib.inverter.pvwatts(dc * 0.8592, 1 / 1.2 / 0.96).sum()


def main():
    year = Path(pvlib.__file__).parent / "data" / "723170TYA.CSV"
    weather, place = pvlib.iotools.read_tmy3(year, coerce_year=1990)
    weather.index -= pd.Timedelta("30min")
    peer = seconds(lambda: pvlib_site(weather, place["latitude"], place["longitude"]), 21)
    show("pvlib: best tilt and yield of an hourly year", 1e3 * peer, "ms/site")

    sites = land_sites(SITES)
    climate = atlas.climate(
        sites["latitude"].to_numpy(), sites["longitude"].to_numpy(), np.zeros(SITES)
    )
    ours = seconds(lambda: monthly.simulate(climate, Layout(), System())) / SITES
    show("monthly engine: best tilt and yield, one core", 1e6 * ours, "µs/site")
    show("  faster than pvlib", peer / ours, "times", at_least=5000)

    with tempfile.TemporaryDirectory() as folder:
        source, result = Path(folder, "sites.csv"), Path(folder, "ranking.csv")
        sites.to_csv(source, index=False)
        wall, peak = sorted(command("rank", source, "-o", result) for _ in range(3))[1]
        assert len(pd.read_csv(result)) == SITES
    show(f"siting rank, file to file, {SITES:,} sites", wall, "s")
    show("  faster than pvlib", peer * SITES / wall, "times", at_least=1000)
    show("  peak memory", peak, "MB", at_most=1000)

    one = climate[:1]
    for sky in ("perez", "daily-hdkr"):
        every = seconds(lambda sky=sky: compare.strategies(one, Layout(sky=sky), System()))
        show(f"every strategy at one site, {sky}", 1e3 * every, "ms", at_most=100)
    for kind in ("real", "clear"):
        grid = seconds(lambda kind=kind: orientation.heat_map(one, Layout(), kind))
        show(f"tilt × azimuth heat map, {kind} sky", 1e3 * grid, "ms", at_most=300)


if __name__ == "__main__":
    main()
