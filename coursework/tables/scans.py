"""Photos and PDFs, which people can read and the program can't. Each kind is known by its first bytes."""

import re

PDF = "application/pdf"
_STARTS = {
    PDF: rb"%PDF",
    "image/jpeg": rb"\xff\xd8\xff",
    "image/png": rb"\x89PNG",
    "image/gif": rb"GIF8",
    "image/webp": rb"RIFF",
    "image/tiff": rb"II\*\0|MM\0\*",
    "image/heic": rb".{4}ftyp(?:hei[cxms]|hev[cx]|m[is]f1)",
    "image/avif": rb".{4}ftypavif",
}


def scan_type(data: bytes) -> str | None:
    """Return the media type of a photo or a PDF, and None for any other file."""
    return next((kind for kind, start in _STARTS.items() if re.match(start, data, re.DOTALL)), None)
