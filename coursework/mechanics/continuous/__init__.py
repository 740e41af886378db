"""Continuous beams: moment equations, foci, influence lines and envelopes, and a stiffness method to check them."""
