"""Marking answer sheets. Knows the Topic protocol, and no topic."""
