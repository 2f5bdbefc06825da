"""Interruptible activities (Baptiste 1994, chapter 3)."""
