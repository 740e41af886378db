"""A scan's pages as pictures that any browser shows: those of a PDF, or a photo of any kind that phones make."""

import io
import logging
from typing import TYPE_CHECKING

from coursework.common.errors import InputError

if TYPE_CHECKING:
    from PIL.Image import Image

_LONGEST_SIDE = 2000
"""In pixels. Handwriting on a page of A4 can be read at this size."""


def _is_pdf(data: bytes) -> bool:
    return data.startswith(b"%PDF")


def page_count(data: bytes) -> int:
    """Return 1 for a photo, and 0 for a PDF that can't be opened."""
    if not _is_pdf(data):
        return 1
    from pypdf import PdfReader

    logging.getLogger("pypdf").setLevel(logging.ERROR)  # It would tell the server's window of every flaw in a scan.
    try:
        return len(PdfReader(io.BytesIO(data)).pages)
    except Exception:  # A damaged file makes the parser raise errors of every kind.
        return 0


def _pdf_page(data: bytes, index: int) -> "Image":
    import pypdfium2

    with pypdfium2.PdfDocument(data) as document:
        page = document[index]
        picture: Image = page.render(scale=_LONGEST_SIDE / max(page.get_size())).to_pil()
        return picture.copy()  # It shares its memory with the document, which is about to close.


def _photo(data: bytes) -> "Image":
    import pi_heif
    from PIL import Image, ImageOps

    pi_heif.register_heif_opener()
    photo = Image.open(io.BytesIO(data))
    photo.thumbnail((_LONGEST_SIDE, _LONGEST_SIDE))
    # A phone keeps a photo as the sensor lay, with a note of which way is up.
    upright = ImageOps.exif_transpose(photo).convert("RGBA")
    return Image.alpha_composite(Image.new("RGBA", upright.size, "white"), upright)


def page_picture(data: bytes, index: int) -> bytes:
    """Return a page, counted from 0, as JPEG. Call it in a worker process: PDFium can't be shared among threads."""
    written = io.BytesIO()
    try:
        picture = _pdf_page(data, index) if _is_pdf(data) else _photo(data)
        picture.convert("RGB").save(written, "JPEG", quality=85)
    except Exception:  # A damaged file makes decoders raise errors of every kind.
        raise InputError("errors.table.damaged") from None
    return written.getvalue()
