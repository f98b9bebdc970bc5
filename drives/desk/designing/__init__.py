"""An inquiry's positions, their duties, and the designs that are saved for them."""
