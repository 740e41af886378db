"""Naming the mistakes on a sheet, and what they cost."""
