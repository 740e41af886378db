"""Drawings as geometry, and as SVG or PNG."""
