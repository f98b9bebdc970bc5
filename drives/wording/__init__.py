"""Words for what the engine gives as codes and values, in the active language."""
