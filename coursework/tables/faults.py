"""The faults of users' files that some caller treats in a way of its own."""

from coursework.common.errors import InputError


class UnworkedFormula(InputError):
    """A formula stands where a number should, and it can't be worked out here."""


class DateForNumber(InputError):
    """A spreadsheet has turned a number into a date."""


class Scan(InputError):
    """The file is a picture or a PDF. People can read it, and the program can't."""
