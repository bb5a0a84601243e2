"""`siting app`."""

import importlib
import os
import threading

import click

from siting.resources import ROOT


def _warm_up() -> None:
    """Load the code now, and the data while the first browser is fetching the page."""
    from siting import examples
    from siting.ui import background

    for module in ("siting.inputs", "siting.report.charts.ranking", "folium", "pyarrow.parquet"):
        importlib.import_module(module)
    for load in (background.world, lambda: examples.example(examples.FIRST)):
        threading.Thread(target=load, daemon=True).start()


@click.command()
@click.option("--port", type=click.IntRange(1, 65535), default=8501, show_default=True)
@click.option(
    "--address",
    default="127.0.0.1",
    show_default=True,
    help="The address to listen on. The default lets in only this computer.",
)
def app(port: int, address: str) -> None:
    """Start the app, and print the address to open in a browser."""
    from streamlit.web import cli

    # Streamlit reads .streamlit/config.toml from the working folder.
    os.chdir(ROOT)
    _warm_up()
    cli.main(
        [
            "run",
            str(ROOT / "app.py"),
            f"--server.port={port}",
            f"--server.address={address}",
            # Naming the address keeps Streamlit from asking the internet for this machine's.
            f"--browser.serverAddress={address}",
            "--browser.gatherUsageStats=false",
        ],
        prog_name="streamlit",
    )
