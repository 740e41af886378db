"""Marking files with no course behind them."""

from coursework.common.times import now
from coursework.term.batch import Batch
from coursework.term.intake.files import list_paths, upload
from coursework.term.term import Term


def assessed(marker, files, roster=None):
    return Term.empty(marker.course).marks(marker, batch=Batch(files), roster=roster).assessments


def assessed_paths(marker, paths):
    return assessed(marker, list_paths(paths))


def assessed_uploads(marker, named, roster=None):
    """They are all saved at one moment."""
    time = now()
    files = [upload(name, data if isinstance(data, bytes) else data.encode(), time) for name, data in named]
    return assessed(marker, files, roster)
