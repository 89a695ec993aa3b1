"""Pipeline figures: elevations with sketched curves, and charts to read."""
