"""The files that instructors write, problems and assignments, and the bank that finds them."""
