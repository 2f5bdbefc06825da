"""McNaughton's algorithm: the shortest preemptive schedule on identical machines.

Queue the activities, and cut the queue into one slice per machine (Baptiste 1994, 3.3.1).
"""

from scheduling import Model
from search import solve

DURATIONS, MACHINES = [10, 8, 4, 14, 1], 3

makespan = max(*DURATIONS, -(-sum(DURATIONS) // MACHINES))
model = Model(horizon=makespan)
machines = model.cumulative(MACHINES)
activities, start = [], 0
for number, duration in enumerate(DURATIONS, 1):
    activity = model.activity(duration, name=f"A{number}", interruptible=True)
    activity.requires(machines)
    activities.append(activity)
    end = start + duration
    if start < makespan:
        activity.runs_during(start, min(end, makespan))
    if end > makespan:
        end -= makespan
        activity.runs_during(0, end)
    start = end

solution = solve(model).solution
assert solution is not None
for activity in activities:
    print(activity.name, "executed over", *solution[activity].pieces)
