"""Tables, numbers and units as people type and save them."""
