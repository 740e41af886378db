"""What is made from the marks: gradebooks, feedback, the register's pages and a defence."""
