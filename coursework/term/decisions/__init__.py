"""What staff decided: in the record, and in the tables through which they may type it."""
