"""The portfolio: the search that ``solve`` runs when it is given no goal."""
