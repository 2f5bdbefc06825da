"""Numbers that the compiled modules share. Each module's header gives its copy a C type."""

# What stands for a task's way where it has none.
ABSENT = -1
UNDECIDED = -2  # the scheduler has not come to it yet
FREE = -3  # as a wish: present, in the way that the scheduler finds best

# How a trial ends.
REJECTED = 0
UNCHANGED = 1  # the list is kept, and gives the same schedule
ACCEPTED = 2
