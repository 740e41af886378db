"""Elastic stability of bars, frames and arches."""
