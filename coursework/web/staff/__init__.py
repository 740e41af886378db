"""The pages of the instructor and the teaching assistant."""
