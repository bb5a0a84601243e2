"""What the user chose for a region scan."""

from pydantic import Field

from siting.values import Settings


class ScanSettings(Settings):
    """The scan part of a Study."""

    region: str | None = Field(None, title="Country or province")
