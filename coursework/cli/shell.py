"""What Windows shells leave to the program: patterns in file names, and the encoding of redirected text."""

import codecs
import glob
import io
import os
import re
import stat
import sys
import unicodedata
from collections.abc import Mapping

_SIGNS = dict.fromkeys("«»“”", '"') | dict.fromkeys("−–—", "-") | dict.fromkeys("’′", "'")
_SIGNS |= {"×": "x", "·": "*", "≤": "<=", "≥": ">=", "≈": "~", "≠": "!=", "±": "+/-", "→": "->"}
_SIGNS |= {"²": "^2", "³": "^3", "⁴": "^4", "⁻": "^-", "∞": "inf", "λ": "lambda"}


def expand(argument: str) -> list[str]:
    """Return the files that `*` and `?` match, or else the argument. Brackets are ordinary letters, as they are on Windows."""
    if argument.startswith("-") or not re.search(r"[*?]", argument) or os.path.lexists(argument):
        return [argument]
    matches = glob.glob(argument.replace("[", "[[]"))
    # Beside an open workbook, Excel keeps a hidden file whose name starts with `~$`.
    visible = [path for path in matches if not os.path.basename(path).startswith("~$")]
    return sorted(visible) or [argument]


def _spelled(letter: str) -> str:
    if letter in _SIGNS:
        return _SIGNS[letter]
    if greek := re.fullmatch(r"GREEK (SMALL|CAPITAL) LETTER (\w+)", unicodedata.name(letter, "")):
        return greek[2].lower() if greek[1] == "SMALL" else greek[2].title()
    return unicodedata.normalize("NFKD", letter).encode("ascii", "ignore").decode() or "?"


def _spell_out(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    return "".join(map(_spelled, error.object[error.start : error.end])), error.end


def pipe_encoding(environment: Mapping[str, str], code_page: int) -> str:
    """Windows PowerShell reads a program through a pipe in the console's code page, even for `>`. All else gets UTF-8."""
    # Only Windows PowerShell puts the user's own folder of this name first.
    first = environment.get("PSMODULEPATH", "").lower().partition(";")[0].rstrip("\\")
    powershell = first.endswith("\\windowspowershell\\modules") and "\\program files" not in first
    if powershell and environment.get("PYTHONUTF8") != "1":
        try:
            return codecs.lookup(f"cp{code_page}").name
        except LookupError:
            pass
    return "utf-8"


def _console_code_page() -> int:
    if sys.platform == "win32":
        import ctypes

        return int(ctypes.windll.kernel32.GetConsoleOutputCP())
    return 0


def set_encodings() -> None:
    codecs.register_error("spell-out", _spell_out)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            piped = stat.S_ISFIFO(os.fstat(stream.fileno()).st_mode)
            encoding = pipe_encoding(os.environ, _console_code_page()) if piped else "utf-8"
            stream.reconfigure(encoding=encoding, errors="spell-out")
