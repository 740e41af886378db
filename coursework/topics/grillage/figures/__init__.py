"""The plan of a grillage; and one beam of it, with its diagrams."""
