"""Telling weather formats by their content, and undoing what a spreadsheet did to them."""

import codecs
import csv
import io
import re

TMY2_HEADER = re.compile(
    r" ?(\d{5}) +(.+?) +(\S\S) +(-?\d+) +([NS]) *(\d+) +(\d+) +([EW]) *(\d+) +(\d+) +(-?\d+)\s"
)

_HEAD_BYTES = 8192
#: How each format begins, once it is plain comma-separated text.
_SIGNATURES = {
    "EPW": r"LOCATION,(.*\n){1,9}DATA PERIODS",
    "TMY3": r".*\nDate \(MM/DD/YYYY\),Time \(HH:MM\)",
    "PVGIS CSV": r"Latitude \(decimal degrees\)(.*\n)+time\(UTC\),",
    "PVGIS series CSV": r"Latitude \(decimal degrees\)(.*\n)+time,.*\n\d{8}:\d{4},",
    "NSRDB/SAM CSV": r"(?=.*\blat)(?=.*\blon).*\b(time ?zone|tz)\b.*\n.*\n"
    r"(?=.*\bmonth\b)(?=.*\bday\b).*\bhour\b",
    "PVWatts": r"(PVWatts|.*Hourly PV Performance Data)(.*\n)+Month,Day,Hour,",
}
_COMMA_DECIMAL = re.compile(r"(?<=\d),(?=\d)")


def recognise(data: bytes) -> tuple[str, str] | None:
    """The name of a weather file's format and its plain text, or None if it is no such file."""
    head = _decode(data[:_HEAD_BYTES], errors="ignore")
    if head.startswith("{"):
        if not re.search('"(meteo_data|tmy_hourly|hourly)"', head):
            return None
        text = _decode(data)
        kinds = {"PVGIS JSON": '"tmy_hourly"', "PVGIS series JSON": '"hourly"'}
        found = (kind for kind, key in kinds.items() if key in text and '"radiation_db"' in text)
        return next(((kind, text) for kind in found), None)
    if TMY2_HEADER.match(head):
        return "TMY2", _decode(data)
    delimiter = max(",;\t", key=_last_line(head).count)
    head = _plain(head, delimiter)
    for kind, signature in _SIGNATURES.items():
        if re.match(signature, head, re.IGNORECASE):
            return kind, _plain(_decode(data), delimiter)
    return None


def _decode(data: bytes, errors: str = "strict") -> str:
    """Only a site's name can be other than ASCII, so a wrong code page costs no number."""
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        text = data.decode("utf-16", "replace")
    else:
        try:
            text = data.decode("utf-8-sig", errors)
        except UnicodeDecodeError:
            text = data.decode("cp1252", "replace")
    return re.sub(r"\r+\n?", "\n", text).lstrip("\n").rstrip("\x1a")


def _last_line(head: str) -> str:
    """The last whole line, which is past the header, less the commas that may be decimal marks."""
    line = head.rstrip().split("\n")[-2:][0]
    return _COMMA_DECIMAL.sub("", line) if re.search("[;\t]", line) else line


def _plain(text: str, delimiter: str) -> str:
    """Comma-separated lines with decimal points, and no padding, quotes or empty rows."""
    lines = []
    try:
        for row in csv.reader(
            io.StringIO(text.replace("−", "-")), delimiter=delimiter, skipinitialspace=True
        ):
            if delimiter != ",":
                row = [_COMMA_DECIMAL.sub(".", cell) for cell in row]
            line = ",".join(cell.replace(",", " ").strip() for cell in row).rstrip(",")
            if line and not line.startswith("sep="):
                lines.append(line + "\n")
    except csv.Error:
        return text
    return "".join(lines)
