"""The public pages, and those for imports and exports."""
