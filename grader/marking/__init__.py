"""Marking: a pure function of an issued variant, the answers and the policy."""
