"""Resources: what all kinds have in common, and a folder for each kind."""
