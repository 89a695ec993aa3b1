"""Personal turbomachinery problem sheets, marked like a fair teaching assistant."""
