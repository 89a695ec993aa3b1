"""Models of machines: quantities, relations, and the chains that lead from givens to answers."""
