"""An existing drive: from what can be read and measured on it to a verdict and cures."""
