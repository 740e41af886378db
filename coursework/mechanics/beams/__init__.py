"""A straight beam on supports and a Winkler foundation: the model, and one method in each file."""
