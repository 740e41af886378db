"""The beam, and under it its diagrams, influence lines or envelopes."""
