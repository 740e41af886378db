"""In-plane buckling of arches whose load causes no bending."""
