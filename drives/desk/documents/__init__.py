"""The files of an inquiry: what was attached to it, and its data sheet on paper."""
