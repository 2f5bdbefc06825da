"""The tuned numbers of the searches over lists. Work is in the scheduler's units."""

# Annealing
HOT = 0.15  # the share of worsening moves that is accepted when a round begins
WARM = 0.03  # the same for a makespan, which most moves leave as it is
COOLER = 0.4  # times that, in every other round and worker
COLD = 0.0005  # the share when a round ends
FEW = 0.1  # or this over the number of blocks, if that is more
SWEEPS = 200  # moves for each block that a round needs in order to begin that hot
STEERING = 0.02  # the least part by which an accepted worsening lowers the temperature
TIES = 0.2  # of a round goes to each later cost, for 1 that goes to the first
COARSE = 0.75  # of the last round may keep jobs together
EVEN = 0.6  # of the work goes to all moves alike, for 1 that goes by what they gain
FADING = 0.99  # of what they have gained, from one look to the next
REVIEW = 256  # moves between two looks at that, at the penalty and at the order of the list
ASTRAY = 60  # such looks at a plan that is no solution, before it gives way to the best
CANDIDATES = 10  # the most places that a run is tried against, for the shortest setup
AUDIT = 16  # one trial in so many is not ended early
AUDITED = 400  # or on a long list, not within so many places
LOST = 0.2  # the share of the acceptable moves that ending trials early may lose
LONG = 1000  # blocks, from where a trial also ends once its disturbance has died out
CALM = 8  # undisturbed tasks in a row, between two looks at that
LEAD = 768  # the most places before a flaw at which moves go on, while there is no solution
AFAR = 50  # places from the next move, from where one that ends there pays for the way back

# Evolution
FIRST_ROOM = 24  # plans in the first population
MOST_ROOM = 400
PATIENCE = 30  # children for each of them, with no gain

# Scheduling
NARROW = 4  # the reach for a list that is in order of time
WIDE = 64  # and for one that is not
THRIFTS = (1.0, 4.0)  # tried in first lists, where there is a choice of ways
TOLL_RISES = 80  # the most lists that are tried for the sake of budgets
STEP = 100_000  # the work between two polls
WORK = 4  # units of a run's work in one of the scheduler's
CACHED = 4000  # tasks with which that doubles, as they outgrow the processor's caches
