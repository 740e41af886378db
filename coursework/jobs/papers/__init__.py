"""Worked solutions, statements and tables, as documents."""
