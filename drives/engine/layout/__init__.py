"""Drives with idlers and more than two pulleys. The handbooks give rules; the method is ours."""
