"""Closed time: calendars, and the activities that avoid it or pause over it."""
