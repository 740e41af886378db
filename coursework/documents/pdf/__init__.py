"""Printing HTML to PDF, with WeasyPrint or a browser."""
