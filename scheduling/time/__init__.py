"""Time as data: its limits, step functions, calendars, setup times and dates."""
