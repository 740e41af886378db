"""Buckling of a straight column of several segments, on rigid or elastic end restraints."""
