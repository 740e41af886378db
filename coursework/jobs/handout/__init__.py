"""What students are given: tasks, blanks and the guide."""
