"""XLS and ODS workbooks, read in a process of their own.

calamine allocates the whole rectangle that a file declares, and ends the process if it cannot. So a small damaged
file could take down a class's marking, or the server.
"""

import json
import re
import subprocess
import sys
from pathlib import Path

from coursework.common.errors import InputError
from coursework.tables.archives import repacked
from coursework.tables.limits import MAX_CELLS, too_many_cells
from coursework.tables.merges import marked

MAX_SECONDS = 20
MAX_MEMORY = 1_000_000_000
Worksheets = list[tuple[str, list[list[str]]]]


def xls_worksheets(data: bytes) -> Worksheets:
    # Word's old files, and any Office file with a password, start with the same bytes as an XLS.
    for stream, key in (("EncryptedPackage", "containers.password"), ("WordDocument", "containers.other_document")):
        if f"{stream}\0".encode("utf-16-le") in data:
            raise InputError(key)
    return _read(data)


def ods_worksheets(parts: dict[str, bytes]) -> Worksheets:
    if b"encryption-data" in parts.get("META-INF/manifest.xml", b""):
        raise InputError("containers.password")
    # Unmarked, a cell with an error is not empty but reads as it shows: #DIV/0!
    content = re.sub(rb' office:string-value="" calcext:value-type="error"', b"", parts["content.xml"])
    return _read(repacked(parts | {"content.xml": content}))


def _read(data: bytes) -> Worksheets:
    # -P keeps this folder off the path, where numbers.py would hide Python's own.
    command = [
        sys.executable,
        "-P",
        str(Path(__file__).with_name("xls_ods_worker.py")),
        str(MAX_CELLS),
        str(MAX_MEMORY),
    ]
    try:
        done = subprocess.run(command, input=data, capture_output=True, timeout=MAX_SECONDS, check=True)
    except subprocess.SubprocessError:
        raise InputError("containers.unreadable_workbook") from None
    match json.loads(done.stdout):
        case "large":
            raise too_many_cells()
        case "password":
            raise InputError("containers.password")
        case sheets:
            return [(name, marked(rows, merges)) for name, rows, merges in sheets]
