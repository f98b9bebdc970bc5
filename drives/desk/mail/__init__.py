"""Mail: stored with the step that causes it, and sent afterwards."""
