"""Seeded families of instances, each at the edge of some side conditions of the checker's rules.

A rule that prunes too much shows only where it cuts off every best balance. Plain random instances
have too many of those, so most families plant one balance with little idle time and add decoys.
All instances are of type 1 and small enough for brute force.
"""

import random
from itertools import combinations, pairwise

from albpdata.model import AsalbpInstance, MpalbpInstance, SalbpInstance, SdalbpInstance

MODELS = {
    "salbp": SalbpInstance,
    "asalbp": AsalbpInstance,
    "sdalbp": SdalbpInstance,
    "mpalbp": MpalbpInstance,
}

FAMILIES = {}
"""By "problem/name", a function from a `Draw` to the fields of an instance."""


def family_instance(family, seed):
    draw = Draw(family, seed)
    fields = FAMILIES[family](draw)
    return make_instance(draw.problem, draw.c, fields)


def families_of(problem):
    return [family for family in FAMILIES if family.startswith(f"{problem}/")]


def make_instance(problem, cycle_time, fields):
    objective = {"kind": "min_stations", "cycle_time": cycle_time}
    return MODELS[problem](name="edge", objective=objective, **fields)


def _family(*problems):
    def register(make):
        FAMILIES.update({f"{problem}/{make.__name__}": make for problem in problems or MODELS})
        return make

    return register


class Draw(random.Random):
    """Random parts of an instance with the cycle time `c`. Tasks are dictionaries."""

    def __init__(self, family, seed):
        super().__init__(f"{family} {seed}")
        self.problem = family.partition("/")[0]
        self.c = self.choice([4, 6, 7, 10, 10, 12, 20])
        self.density = self.choice([0, 0.2, 0.4, 0.6, 0.9])
        # Ids decide ties in rank, and must say nothing about the planted order.
        self.ids = [f"n{number}" for number in self.sample(range(10, 100), 60)]

    def chance(self, probability):
        return self.random() < probability

    def tasks(self, times):
        return [{"id": self.ids.pop(), "time": time} for time in times]

    def times(self, count, low=1, high=None):
        return [self.randint(low, self.c if high is None else high) for _ in range(count)]

    def cut(self, total, parts):
        marks = sorted(self.randint(0, total) for _ in range(parts - 1))
        return [b - a for a, b in pairwise([0, *marks, total])]

    def full_loads(self, stations, most=7):
        """The times of stations with little or no idle time, in the order of work."""
        times = []
        for _ in range(stations):
            parts = min(self.choice([1, 2, 2, 2, 3]), max(1, most - len(times) - 1))
            times += self.cut(self.c - self.choice([0, 0, 0, 1]), parts)
        return times

    def scope(self, nodes, density=None):
        """Tasks and subprocesses with random arcs that agree with their order."""
        density = self.density if density is None else density
        arcs = [(a["id"], b["id"]) for a, b in combinations(nodes, 2) if self.chance(density)]
        fields = {"tasks": [node for node in nodes if "time" in node], "precedences": arcs}
        subprocesses = [node for node in nodes if "time" not in node]
        return fields | ({"subprocesses": subprocesses} if subprocesses else {})

    def subprocess(self, *alternatives, density=None):
        """Each alternative is a list of nodes."""
        return {
            "id": self.ids.pop(),
            "alternatives": [
                {"id": self.ids.pop(), **self.scope(nodes, density)} for nodes in alternatives
            ],
        }

    def instance(self, times):
        """An instance of this problem in which tasks with these times can come in this order."""
        tasks = self.tasks(times)
        if self.problem == "asalbp":
            return self.scope(self.with_decoys(tasks))
        if self.problem == "sdalbp":
            return self.with_increments(tasks)
        if self.problem == "mpalbp":
            return self.on_lines(tasks, self.choice([2, 2, 3]))
        return self.scope(tasks)

    def with_decoys(self, nodes):
        """Make runs of nodes into alternatives, each with a rival of about the same time."""
        for _ in range(self.choice([1, 1, 2])):
            start = self.randrange(len(nodes))
            run = nodes[start : start + self.randint(1, 3)]
            total = max(0, sum(node.get("time", 0) for node in run) + self.randint(-2, 2))
            decoy = self.tasks(self.cut(total, self.randint(1, 3)))
            nodes = [*nodes[:start], self.subprocess(run, decoy), *nodes[start + len(run) :]]
        return nodes

    def with_increments(self, tasks, pairs=None, density=None):
        """Turn parts of the times into increments that this order pays. The other order of each
        pair costs a little less or more, or much more."""
        fields = self.scope(tasks, density)
        fixed = set(fields["precedences"])
        for via in (task["id"] for task in tasks):
            fixed |= {(a, d) for a, b in fixed if b == via for c, d in fixed if c == via}
        candidates = list(combinations(tasks, 2))
        increments = []
        for first, second in self.sample(candidates, min(pairs or 3, len(candidates))):
            paid = self.choice([0, self.randint(0, second["time"])])
            second["time"] -= paid
            increments.append(_increment(first, second, paid))
            if (first["id"], second["id"]) not in fixed:
                other = self.choice([0, 1, max(0, paid - 1), paid + 1, self.randint(0, self.c)])
                increments.append(_increment(second, first, other))
        return fields | {"increments": increments}

    def on_lines(self, tasks, lines, changeovers=(0, 0, 1), spare=(None, None, 0, 1)):
        """Deal the tasks out to products. `spare` is what a line limit leaves over the least."""
        lines = min(lines, len(tasks))
        owners = [*range(lines), *self.choices(range(lines), k=len(tasks) - lines)]
        self.shuffle(owners)
        own = [[t for t, o in zip(tasks, owners, strict=True) if o == k] for k in range(lines)]
        return self.lines(own, self.choices(changeovers, k=lines - 1), self.choice(spare))

    def lines(self, own, changeovers, spare):
        longest = max(sum(task["time"] for task in tasks) for tasks in own)
        return {
            "products": [{"id": self.ids.pop(), **self.scope(tasks)} for tasks in own],
            "changeover_times": changeovers,
            "max_stations_per_line": None
            if spare is None
            else max(1, -(-longest // self.c) + spare),
        }

    def full_workplaces(self, changeovers, count):
        """Per line, the tasks of workplaces without idle time, most of them split."""
        own = [[] for _ in range(len(changeovers) + 1)]
        for number in range(count):
            left = number if number < len(changeovers) else self.randrange(len(changeovers))
            if number < len(changeovers) or self.chance(0.6):
                shares = self.cut(max(0, self.c - 2 * changeovers[left]), 2)
                for line, time in enumerate(shares, left):
                    own[line].insert(self.randint(0, len(own[line])), *self.tasks([time]))
            else:
                self.choice(own).extend(self.tasks(self.cut(self.c, self.randint(1, 2))))
        return own


def _increment(before, task, time):
    return {"before": before["id"], "task": task["id"], "time": time}


@_family()
def full_stations(draw):
    """Bounds that are met exactly, and loads in which one swap is one too many."""
    return draw.instance(draw.full_loads(draw.randint(2, 4), 6))


@_family()
def equal_times(draw):
    """Ties in rank, where two tasks or two states must not dominate each other."""
    palette = draw.cut(draw.c, 2)
    return draw.instance(draw.choices(palette, k=draw.randint(3, 6)))


@_family()
def zero_times(draw):
    """Tasks that fit everywhere, beside tasks that leave no room."""
    return draw.instance(draw.choices([0, 0, 1, draw.c - 1, draw.c], k=draw.randint(1, 6)))


@_family()
def long_tasks(draw):
    """Lifting: few tasks fit beside a long one, and only with what lies between them."""
    draw.density = draw.choice([0.4, 0.7, 1])
    times = draw.times(draw.randint(1, 3), draw.c // 2) + draw.times(3, 0, draw.c // 3)
    return draw.instance(draw.sample(times, len(times)))


@_family()
def sparse_sums(draw):
    """Lowering c: few sums of times exist, and some need an increment or a changeover."""
    draw.c = draw.randint(20, 40)
    return draw.instance(draw.choices([5, 10, 10, 15, 20], k=draw.randint(2, 5)))


@_family()
def large_times(draw):
    """Full stations at the cycle times where knapsacks round and tables of sums are given up."""
    draw.c = draw.choice([2**15, 2**16, 3 * 2**15, 2**17, 2**20]) + draw.randint(-1, 2)
    return draw.instance(draw.full_loads(2, 5))


@_family()
def closed_loads(draw):
    """Full stations along a near-chain, whose first and last tasks just have room for those between
    them. Some of these take no time, lie in alternatives or pay increments."""
    draw.c, draw.density = draw.choice([draw.c, draw.c, 3001]), draw.choice([0.5, 0.8, 1])
    sizes = draw.choice([[3], [4], [3, 1], [2, 3], [3, 3], [4, 2]])
    return draw.instance([time for size in sizes for time in draw.cut(draw.c, size)])


@_family("asalbp")
def closed_around_struck_out(draw):
    """Between two tasks of a full station lies a choice whose other alternative fits no station."""
    first, between, last = draw.cut(draw.c, 3)
    inner = draw.subprocess(draw.tasks([between]), draw.tasks([draw.c + 1, *draw.times(1)]))
    choice = draw.choice([inner, draw.subprocess([inner]), draw.subprocess([inner], [])])
    more = draw.tasks(draw.full_loads(draw.randint(0, 1), 2))
    return draw.scope([*draw.tasks([first]), choice, *draw.tasks([last]), *more], 1)


@_family("salbp", "asalbp", "sdalbp")
def forced_idle_time(draw):
    """The other end's waste: near-chains, whose ends waste all that the stations can spare."""
    draw.density = draw.choice([0.6, 0.8, 1])
    return draw.instance(draw.times(draw.randint(4, 7), draw.c // 4))


@_family("asalbp")
def regret_above_cycle_time(draw):
    """The alternative with the fewest stations is longer by more than c, so its first load wastes
    more than an empty station does."""
    draw.c = c = draw.choice([10, 20, 40])
    count = draw.randint(4, 6)
    halves, wholes = [c // 2 + 1] * (count + draw.randint(1, 3)), draw.times(count, c - 1)
    nodes = draw.tasks(draw.times(draw.randint(0, 2), c - 2))
    choice = draw.subprocess(draw.tasks(halves), draw.tasks(wholes), density=1)
    nodes.insert(draw.randint(0, len(nodes)), choice)
    return draw.scope(nodes, 1)


@_family("asalbp")
def shared_regret(draw):
    """The longer alternative packs better and reaches both ends, which both see its regret."""
    count = draw.randint(2, 3)
    draw.c = c = draw.choice([10, 12, 20])
    halves = draw.tasks([c // 2 + 1] * (count + 1))
    choice = draw.subprocess(halves, draw.tasks(draw.full_loads(count, 4)))
    nodes = draw.tasks(draw.times(draw.randint(0, 2), c // 2))
    nodes.insert(draw.randint(0, len(nodes)), choice)
    return draw.scope(nodes)


@_family("asalbp")
def nested_regrets(draw):
    """A choice inside the longer alternative, made after that one's regret has been paid."""
    count = draw.randint(2, 3)
    draw.c = c = draw.choice([10, 12, 20])
    halves = draw.tasks([c // 2 + 1] * (count + 1))
    inner = draw.with_decoys(draw.tasks(draw.full_loads(count, 4)))
    return draw.scope([draw.subprocess(halves, inner, density=1)])


@_family("asalbp")
def deciding_tasks(draw):
    """Short tasks that fit any idle time or swap, but commit to an alternative."""

    def alternative():
        times = draw.times(1, 0, draw.c // 2) + draw.times(draw.randint(0, 2))
        return draw.tasks(times[:: draw.choice([1, -1])])

    nodes = draw.tasks(draw.times(draw.randint(2, 4)))
    for _ in range(draw.choice([1, 1, 2])):
        choice = draw.subprocess(alternative(), alternative(), density=draw.choice([0.5, 1]))
        nodes.insert(draw.randint(0, len(nodes)), choice)
    return draw.scope(nodes)


@_family("asalbp")
def struck_out(draw):
    """Nested and empty alternatives, with tasks of exactly c and of one more."""

    def nodes(depth):
        palette = [1, draw.c // 2, draw.c, draw.c + (depth > 0)]
        made = draw.tasks(draw.choices(palette, k=draw.randint(depth == 0, 2)))
        if depth == 0 or (depth == 1 and draw.chance(0.5)):
            options = [nodes(depth + 1) for _ in range(draw.choice([1, 2, 2, 3]))]
            made.insert(draw.randint(0, len(made)), draw.subprocess(*options))
        return made

    return draw.scope(nodes(0))


@_family("asalbp")
def alternatives_between(draw):
    """Two tasks share a station only with the shorter of the alternatives between them."""
    first, between, last = draw.cut(draw.c, 3)
    short = draw.tasks([between] if between or draw.chance(0.5) else [])
    choice = draw.subprocess(short, draw.tasks(draw.times(draw.randint(1, 2), between)))
    nodes = [*draw.tasks([first]), choice, *draw.tasks([last])]
    more = draw.tasks(draw.full_loads(draw.randint(0, 2), 3))
    return draw.scope(draw.choice([nodes + more, more + nodes]), draw.choice([0.7, 1]))


@_family("sdalbp")
def open_pairs(draw):
    """Most tasks have a pair, so moving one changes the times of others."""
    tasks = draw.tasks(draw.full_loads(draw.randint(2, 3), 6))
    return draw.with_increments(tasks, draw.randint(2, 7), draw.choice([0, 0.15, 0.3]))


@_family("sdalbp")
def forced_orders(draw):
    """A full task cannot pay the smallest increment, so its partners pay large ones. The regrets
    of its load exceed c, and both ends see them."""
    c = draw.c
    (full,) = draw.tasks([c])
    partners = draw.tasks(draw.times(draw.randint(1, 3), 0, 2))
    others = draw.tasks(draw.times(draw.randint(0, 3), 0, draw.choice([1, c])))
    increments = []
    for partner in partners:
        dear = c - partner["time"] - draw.choice([0, 0, 1])
        increments += [_increment(partner, full, 1), _increment(full, partner, dear)]
    split = draw.choice([0, len(others), draw.randint(0, len(others))])
    layers = [*([t] for t in others[:split]), [full, *partners], *([t] for t in others[split:])]
    arcs = [(a["id"], b["id"]) for one, two in pairwise(layers) for a in one for b in two]
    return {"tasks": [full, *partners, *others], "precedences": arcs, "increments": increments}


@_family("sdalbp")
def contradicting_orders(draw):
    """Cycles of cheaper orders that share pairs, in stations that can just pay for them."""
    tasks = draw.tasks(draw.times(draw.randint(3, 5), 0, draw.c // 2))
    arcs = [(tasks[0]["id"], tasks[1]["id"])] if draw.chance(0.5) else []
    increments = []
    for pair in list(combinations(tasks, 2))[len(arcs) :]:
        if draw.chance(0.85):
            first, second = draw.sample(pair, 2)
            cheap = draw.choice([0, 0, 1])
            increments.append(_increment(first, second, cheap))
            increments.append(_increment(second, first, cheap + draw.randint(1, 3)))
    return {"tasks": tasks, "precedences": arcs, "increments": increments}


def _fixed_stations(draw, rooms):
    """A chain of long tasks, one per station, that leave these times free."""
    return draw.scope(draw.tasks([draw.c - room for room in rooms]), 1)


@_family("sdalbp")
def due_increments(draw):
    """Free tasks must fill the gaps beside a chain. Increments that are due reverse their ranks."""
    draw.c = draw.choice([12, 20])
    rooms = [0, *draw.times(draw.randint(2, 3), 1, draw.c // 2 - 1), 0]
    chain = _fixed_stations(draw, rooms)
    first, last = chain["tasks"][0], chain["tasks"][-1]
    parts = ([1, room - 1] if draw.chance(0.4) else [room] for room in rooms[1:-1])
    free, increments = draw.tasks([time for times in parts for time in times]), []
    for task in free:
        paid = draw.choice([0, draw.randint(0, task["time"])])
        task["time"] -= paid
        # From the front the increment is due. From the back, a task after the last never pays it.
        increments += [_increment(first, task, paid)] if paid else []
    increments += [_increment(last, draw.choice(free), 1)] if draw.chance(0.2) else []
    arcs = chain["precedences"] + draw.scope(free, draw.choice([0, 0.3]))["precedences"]
    return {"tasks": chain["tasks"] + free, "precedences": arcs, "increments": increments}


@_family("sdalbp")
def contradicting_chain(draw):
    """A free task would best come before the start of a chain and after its end."""
    draw.c = draw.choice([12, 20])
    time, early, late = draw.times(3, 1, 2)
    rooms = [0] * draw.randint(2, 4)
    rooms[draw.randrange(len(rooms))] = time
    rooms[0] += early * draw.chance(0.3)
    rooms[-1] += late
    chain = _fixed_stations(draw, rooms)
    (free,) = draw.tasks([time])
    first, last = chain["tasks"][0], chain["tasks"][-1]
    increments = [_increment(first, free, early), _increment(free, last, late)]
    tasks = [*chain["tasks"], free]
    return {"tasks": tasks, "precedences": chain["precedences"], "increments": increments}


@_family("mpalbp")
def crowded_lines(draw):
    """Each line needs all its stations, although it has idle time. States with the same tasks
    then differ in whether a split workplace has cost a line a station."""
    draw.c, limit = draw.randint(3, 7), draw.randint(3, 4)

    def line():
        full, tasks, arcs, previous = draw.chance(0.2), [], [], []
        for _ in range(limit):
            load = draw.tasks([draw.c] if full else draw.times(draw.randint(1, 2), 1, draw.c // 2))
            arcs += [(a["id"], b["id"]) for a in previous for b in load]
            tasks, previous, full = tasks + load, load, draw.chance(0.1 if full else 0.8)
        return {"id": draw.ids.pop(), "tasks": tasks, "precedences": arcs}

    return {"products": [line(), line()], "max_stations_per_line": limit - draw.chance(0.2)}


@_family("mpalbp")
def staggered_lines(draw):
    """Chains of halves and slightly longer tasks. Two halves can share a workplace, but they lie at
    different stations, and neither line has one to spare."""
    draw.c, limit, draw.density = draw.choice([8, 10]), draw.randint(5, 6), 1
    own = [
        draw.tasks([draw.c // 2 + (place % 2 or draw.chance(0.1)) for place in range(k, k + limit)])
        for k in (0, 1)
    ]
    return draw.lines(own, [0], None) | {"max_stations_per_line": limit}


@_family("mpalbp")
def swaps_that_cost_a_station(draw):
    """Each best balance passes a state that a swap improves, but only at later stations. About one
    in 3,000 random pairs of lines is like that, so these are variations on one."""
    draw.c, step = 120, draw.choice([1, -1])
    products = []
    for times, arcs in (
        ([6, 8, 8, 7, 9], [(1, 0), (2, 1), (3, 0), (4, 2)]),
        ([3, 8, 4, 9, 5], [(0, 4), (2, 0), (4, 1)]),
    ):
        tasks = draw.tasks([10 * time - draw.randint(0, 6) for time in times])
        named = [(tasks[a]["id"], tasks[b]["id"])[::step] for a, b in arcs]
        products.append({"id": draw.ids.pop(), "tasks": tasks, "precedences": named})
    return {"products": products, "max_stations_per_line": 5}


@_family("mpalbp")
def one_product(draw):
    """Its only product is also a whole line order, with or without a line limit."""
    return draw.on_lines(draw.tasks(draw.times(draw.randint(1, 5))), 1, spare=(None, 0, 0, 1))


@_family("mpalbp")
def tight_line_limit(draw):
    """A split workplace saves a worker, but takes a station on both lines."""
    changeovers = draw.choices([0, 0, 1], k=draw.choice([1, 2, 2]))
    own = draw.full_workplaces(changeovers, draw.randint(2, 4))
    return draw.lines(own, changeovers, draw.choice([0, 0, 1]))


@_family("mpalbp")
def one_long_line(draw):
    """One product alone needs all the stations that its line may have."""
    own = [draw.tasks(draw.full_loads(draw.randint(1, 3), 4))]
    own += [draw.tasks(draw.times(draw.randint(1, 2))) for _ in range(draw.randint(1, 2))]
    return draw.lines(own, draw.choices([0, 1], k=len(own) - 1), 0)


@_family("mpalbp")
def unequal_changeovers(draw):
    """Only one line order is best, and its mirror image is not."""
    changeovers = draw.sample([0, 1, 2, draw.c // 2, draw.c], 2)
    own = draw.full_workplaces(changeovers, draw.randint(2, 3))
    return draw.lines(own, changeovers, draw.choice([None, None, 1]))


@_family("mpalbp")
def line_waste(draw):
    """Loads whose idle time is about two changeovers, which may also fill a whole workplace."""
    changeovers = draw.choices([1, 1, 2, draw.c // 2], k=draw.choice([1, 1, 2]))
    own = draw.full_workplaces(changeovers, draw.randint(2, 4))
    return draw.lines(own, changeovers, None)


@_family("mpalbp")
def line_prices(draw):
    """Full workplaces, whose pieces pay just the whole price, and tasks of no time. Changeovers
    take nothing, all of a workplace or more than that. Its claims carry prices: see claims.py."""
    palette = draw.choice([[0], [1], [0, 1, 2], [1, draw.c // 2, draw.c // 2 + 1]])
    changeovers = draw.choices(palette, k=draw.choice([1, 1, 2]))
    own = draw.full_workplaces(changeovers, draw.randint(2, 3))
    if draw.chance(0.5):
        tasks = draw.choice(own)
        tasks.insert(draw.randint(0, len(tasks)), *draw.tasks([draw.choice([0, 0, draw.c])]))
    return draw.lines(own, changeovers, draw.choice([None, None, 0, 1]))
