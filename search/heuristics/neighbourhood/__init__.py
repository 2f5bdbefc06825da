"""Large neighbourhood search over partial-order schedules, for any model with an objective."""
