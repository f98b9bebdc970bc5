"""The forms of the customer and of the desk. The data sheet's own fields are in `intake`."""
