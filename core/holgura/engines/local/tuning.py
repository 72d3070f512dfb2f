"""The tuning constants of the local search.

Work is in steps, and a network's `size` is about what it takes to try each variable a few times.
The figures quoted are costs at a fixed amount of work, on the ITC 2007 timetables and on Curtois
and Qu's rosters.
"""

# The most variables that a chain of displacements may move, for two kinds of move.
# Chains of 2 and 4 gave comp07 61 against 43.
CHAIN_LENGTHS = (4, 8)
# The work that is spread evenly over the kinds of move, and what an epoch keeps of their records.
LEAST_MOVE_SHARE = 0.1
MOVE_FADING = 0.995

# The price of breaking a constraint moves by a step each epoch, so that this share of the states
# are solutions. It stays above a multiple of the temperature: 12 gave comp03 108, and 2 gave 93.
FEASIBLE_SHARE = 0.35
PRESSURE_STEP = 1.02
LEAST_PRESSURE = 2.0
# What a constraint that stays broken adds to its weight, and what an epoch keeps of that.
BOOST = 0.1
MENDING_BOOST = 0.5
BOOST_FADING = 0.98
MENDING_TEMPERATURE = 0.15

# Lengths, in sizes.
FIRST_MENDING = 2000
SURVEY = 500
POLISH = 100
# A cycle is longer than this only once it is under a quarter of all the work so far.
LONG_CYCLE = 25_000
LONGEST_SURVEY = 10_000_000
# The ratio between the survey's temperatures. The problem has melted where the cost is this far up
# its range, and frozen where the share of moves that climb is this part of the greatest.
SURVEY_RATIO = 1.3
MELTED = 0.18
FROZEN = 0.005
LEAST_RANGE = 8
# A cycle's progress is raised to this power, which hurries through the hottest part.
WARP = 0.9
# The last part of a cycle goes on down to half of the coldest.
QUENCH = 0.03
CYCLE_GROWTH = 3
# A longer cycle is expected to gain up to this many times what the last one did.
CATCH_UP = 2
# A cycle that ends this close to the best is as good as it, but for chance.
SCATTER = 0.1
# From this size on, the search keeps its large share through so many cycles without a gain.
LARGE_SIZE = 5000
MISSED_CYCLES = 3
# A cycle from the best plan starts this far up the range of temperatures, on a log scale.
REHEAT = 0.4
# Once the time left is under so many cycles, long cycles fill this share of it.
LAST_CYCLE_REACH = 20
LAST_CYCLE_SHARE = 0.98
# Threads compare their states after each of so many stages. One that is later than this part of a
# cooling begins its own.
STAGES = 24
LATE_ENTRY = 0.25

# Rows. A price moves by `STIFFNESS` of a typical link's cost for each unit outside the limits,
# and a multiplier by `MULTIPLIER_STEP` of the way to its price in each sweep.
STIFFNESS = 0.05
MULTIPLIER_STEP = 0.2
SWEEPS_PER_ROUND = 40
CANDIDATES = 32
# What a hard link costs, in the dearest changes of one variable.
HARD_LINK_COST = 20
# The cells that a row's dynamic programme may visit, and the paths that its beam keeps.
MOST_CELLS = 1e6
BEAM_WIDTH = 24
# Rounds of pricing end at these counts, or when they change the cost by less than `TOLERANCE`.
# That and `DIVE_MARGIN`, by which a dive may pass the best plan, are in typical links' costs.
FIRST_ROUNDS = 150
LATER_ROUNDS = 25
TOLERANCE = 0.003
DIVE_MARGIN = 0.05
# The part of the undecided variables that each step of a dive holds.
DIVE_SHARE = 0.05
# A step that raises the cost by this much of a typical link's gets up to so many rounds more.
DIVE_JOLT = 0.2
RECOVERY_ROUNDS = 4
# Under a time limit the first pricing, and then each dive, may take these parts of what is left.
PRICING_TIME = 0.35
DIVING_TIME = 0.7
LARGEST_DIVE_SHARE = 0.5
# The first pricing pauses for a rough plan after so many rounds and so much work, and again each
# time that its work has grown by a factor. A rough plan takes about this part of the rounds so far.
ROUGH_ROUNDS = 5
ROUGH_WORK = 150_000_000
ROUGH_GROWTH = 4
ROUGH_SHARE = 0.3
# Only the first is made if the time left allows so many rounds, and so a dive.
ROUNDS_OF_A_DIVE = 100
FILLING_TRIES = 20
DESCENT_ROUNDS = 3
# The rows give up their large share after this many times the work that brought their last gain.
PATIENCE = 8
# What other work counts as, in the steps of rows.
STEPS_PER_TRANSITION = 4
STEPS_PER_CALL = 1500
ROW_STEPS_PER_MOVE_STEP = 5
