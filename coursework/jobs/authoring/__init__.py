"""Starting a course, and trying its variant table."""
