"""Activities, and their windows, calendars, precedences, alternatives and spans."""
