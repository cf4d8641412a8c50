"""Random line prices, and what they say by the words of docs/certificates.md."""

from functools import cache
from itertools import combinations

from albpdata.flat.network import FRONT, flatten
from albpdata.flat.statements import trivial_upper_bounds
from albpdata.flat.tightening import attainable_cycle_time
from albpdata.flat.workplaces import workplace_types
from albpdata.graph import members
from albpdata.model import LinePrices
from albpdata.model.certificate import MAX_WEIGHT


def setting_of(instance, cycle_time, lines):
    """The network, the lowered cycle time and the split types."""
    network = flatten(instance)
    cycle_time = min(cycle_time, trivial_upper_bounds(instance, network)[1])
    c = attainable_cycle_time(network, instance.gaps, cycle_time)
    order = lines and [network.products.index(each) for each in lines]
    types = workplace_types(c, instance.gaps, order, False)
    return network, c, [each for each in types if each.first != each.second]


def random_prices(draws, instance, cycle_time, lines, forged=lambda: False):
    """None where the instance or the cycle time takes no prices."""
    network, c, split = setting_of(instance, cycle_time, lines)
    if len(network.products) < 2 or not 1 <= c <= MAX_WEIGHT:
        return None
    rate = min(draws.choice([1, 1, 2, 3, MAX_WEIGHT]), MAX_WEIGHT // c)
    shares = [_shares(draws, rate, c, each.capacity) for each in split]
    hint = LinePrices(rate=rate, products=(), shares=shares)
    products = [
        product
        for line, product in enumerate(network.products)
        if draws.random() < 0.7 or min(surcharges(hint, c, split, line)) < 0
    ]
    if shares and forged():
        draws.shuffle(draws.choice(shares))
    if forged():
        products = products[1:] if draws.random() < 0.5 else products[:-1]
    if forged():
        shares = [listed for listed, each in zip(shares, split, strict=True) if each.capacity]
    return LinePrices(rate=rate, products=products * draws.choice([1, 1, 2]), shares=shares)


def _shares(draws, rate, c, capacity):
    """Each line pays for its time and a part of the changeovers, or about that, or anything."""
    whole, style = rate * c, draws.randrange(5)
    part = draws.choice([(whole - rate * capacity) // 2, draws.randint(0, whole - rate * capacity)])
    if style == 0:
        return [part, part + rate * capacity]
    if style == 1:
        noisy = (part + rate * (s + draws.randint(-1, 1)) for s in range(max(capacity, 1) + 1))
        return sorted(min(max(each, 0), whole) for each in noisy)
    count = draws.choice([2, 3, capacity + 2, 2 * capacity + 3])
    palette = range(whole + 1) if style == 2 else [0, whole // 2, whole][:: style - 2]
    return sorted(draws.choices(palette, k=count))


def surcharges(hint, c, split, line):
    """By the time of a piece."""
    whole = hint.rate * c

    def share(listed, capacity, time):
        span, x = max(capacity, 1), time * (len(listed) - 1)
        low, high = listed[x // span], listed[-(-x // span)]
        return low + (high - low) * (x % span) // span

    def offers(time):
        for (first, second, capacity), listed in zip(split, hint.shares, strict=True):
            if time <= capacity and line == first:
                yield share(listed, capacity, time)
            if time <= capacity and line == second:
                yield whole - share(listed, capacity, capacity - time)

    return [min([whole, *offers(time)]) - hint.rate * time for time in range(c + 1)]


def stations_needed(hint, network, c, split):
    """The bound at the start, by trying every subset as the next piece. No task may exceed c."""
    before, total = network.ancestors[FRONT], hint.rate * sum(network.times)

    @cache
    def least(tasks, by_time):
        options = [
            by_time[time] + least(rest, by_time)
            for size in range(1, tasks.bit_count() + 1)
            for piece in combinations(members(tasks), size)
            for rest in [tasks - sum(1 << task for task in piece)]
            if (time := sum(network.times[task] for task in piece)) <= c
            and not any(before[task] & rest for task in piece)
        ]
        return min(options, default=0)

    for line, product in enumerate(network.products):
        if product in hint.products:
            tasks = sum(1 << task for task, own in enumerate(network.lines) if own == line)
            total += least(tasks, tuple(surcharges(hint, c, split, line)))
    return -(-total // (hint.rate * c))
