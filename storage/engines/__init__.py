"""SQLite and PostgreSQL, behind one interface."""

LOCKED_SERVER = "locked server"
"""Under this key, a connection's `info` names the server that was locked as its transaction began."""
