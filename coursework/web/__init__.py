"""The web pages. Every route is one name under the root and every link is relative, so a proxy may add any prefix."""
