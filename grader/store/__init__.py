"""The course store: what was issued, whole, and every attempt. SQLite by default, PostgreSQL by URL."""
