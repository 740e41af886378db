"""From one student's sheets and decisions to their mark. Nothing here reads a file or a clock."""
