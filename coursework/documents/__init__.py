"""Formulas, drawings, pages and PDF."""
