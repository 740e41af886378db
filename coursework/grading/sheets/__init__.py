"""From a table's cells to named answers, which are still text."""
