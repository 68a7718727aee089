"""PostgreSQL: the embedded server, sessions and what every table shares."""
