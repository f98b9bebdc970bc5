"""Pages that calculate. Each serves both the whole page and its live fragment."""
