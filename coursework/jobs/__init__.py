"""What users ask for, start to finish. The command line only parses, calls these, and prints."""
