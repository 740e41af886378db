"""Record-book numbers, variant tables and course settings."""
