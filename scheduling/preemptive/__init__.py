"""Preemption: pauses, interruptions (Baptiste 1994, chapter 3), and freezing what has begun."""
