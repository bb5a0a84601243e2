"""`siting app`."""

import os

import click

from siting.resources import ROOT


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
