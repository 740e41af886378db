"""Numbers in, numbers out: no files, no language, no students. Units are kN and m."""
