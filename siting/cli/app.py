"""`siting app`."""

from contextlib import suppress

import click


@click.command()
@click.option("--port", type=click.IntRange(1, 65535), help="[default: 8501, or the next free one]")
@click.option(
    "--address",
    default="127.0.0.1",
    show_default=True,
    help="The address to listen on. The default lets in only this computer.",
)
def app(port: int | None, address: str) -> None:
    """Start the app, and print the address to open in a browser. Ctrl-C stops it."""
    from siting.ui.server import serve

    with suppress(KeyboardInterrupt):
        serve(address, port)
