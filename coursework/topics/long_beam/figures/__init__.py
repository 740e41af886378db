"""The drawings of a long beam, which show a piece of it, broken off where it runs on. Sizes are in mm."""
