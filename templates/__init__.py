"""Templates for sheets, solutions, reports, pages and exports."""
