"""One sheet judged against one key."""
