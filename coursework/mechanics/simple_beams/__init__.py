"""Statically determinate beams: two supports, or one clamp. The signs are those of `beams.model`."""
