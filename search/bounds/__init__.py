"""Lower bounds without search: by relaxation, and by refutation."""
