"""Liquid jet pumps. Station 1 is the drive inlet, 2 the suction inlet and 3 the discharge; h is a total head."""
