"""The SQLite file in which a course keeps what has happened."""
