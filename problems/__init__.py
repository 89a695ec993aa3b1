"""The problem bank and the ready assignments."""
