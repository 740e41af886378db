import os
from pathlib import Path

ROOT = Path(__file__).parents[2]
EXAMPLES = ROOT / "docs" / "examples"
ALL_NUMBERS = [f"{number:03d}" for number in range(1000)]


def some(items, stride):
    """Every so many of them; all of them when COURSEWORK_FULL is set."""
    return list(items)[:: 1 if os.environ.get("COURSEWORK_FULL") else stride]
