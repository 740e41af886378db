"""Cross-sections: their properties, and the normal stresses in them. Points are (z, y): z to the right, y up."""
