"""`siting app`."""

import click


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
    from siting.ui.server import serve

    serve(address, port)
