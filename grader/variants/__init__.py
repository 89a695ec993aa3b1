"""One student's version of a problem: how it is drawn, what is stored of it, and its worked solution."""
