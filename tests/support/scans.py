"""Files as phones and Word make them."""

import io
import random

import docx
from PIL import Image

from tests.support import ROOT

HEIC = (ROOT / "tests" / "web" / "photo.heic").read_bytes()
"""96 by 64 pixels, red on the left and white on the right."""


def picture(kind="JPEG", colour="red", size=(96, 64), **options):
    written = io.BytesIO()
    Image.new("RGB", size, colour).save(written, kind, **options)
    return written.getvalue()


def heavy_photo(size, seed=0):
    """A JPEG of so many bytes, which do not compress. Readers stop at the picture's end."""
    start = picture()
    return start + random.Random(seed).randbytes(size - len(start))


def pdf(pages):
    more = [Image.new("RGB", (60, 80), "white") for _ in range(pages - 1)]
    return picture("PDF", size=(60, 80), save_all=True, append_images=more)


def report(answers, photo_bytes=1000):
    """A Word document with some prose, a photo, and a table of these answers."""
    document = docx.Document()
    document.add_paragraph("The beam is simply supported, and I found its reactions from statics.")
    document.add_picture(io.BytesIO(heavy_photo(photo_bytes)))
    if answers:
        table = document.add_table(0, 2)
        for row in [("quantity", "value"), *answers.items()]:
            for cell, text in zip(table.add_row().cells, row, strict=True):
                cell.text = str(text)
    written = io.BytesIO()
    document.save(written)
    return written.getvalue()
