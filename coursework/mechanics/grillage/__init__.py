"""Crossing beams that pass only vertical forces to each other."""
