"""Taking in files: what each holds, when it came, and whose it is."""
