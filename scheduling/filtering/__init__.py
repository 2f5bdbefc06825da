"""What the filtering rules of all activities and resources share."""
