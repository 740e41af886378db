"""Marking one answer sheet against one task. It knows the Topic protocol, and no topic.

Start at `marker.py`, which takes a sheet through the last two of these rooms:

    sheets/      from a file's cells to named answers, which are still text
    marking/     from those to a verdict for each answer
    diagnosis/   from wrong answers to the mistake that gave them

`marked.py` holds the result, and `docs/marking.md` has the rules as a student reads them.
"""
