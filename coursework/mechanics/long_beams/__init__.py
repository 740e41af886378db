"""Infinite and semi-infinite beams on a Winkler foundation, and the sleeper under a rail."""
