"""Files that go to Moodle and come from it."""
