"""The beam explorer."""
