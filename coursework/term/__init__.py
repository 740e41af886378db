"""What happened in a term, and the marks that follow from it. `term.Term` is the way in."""
