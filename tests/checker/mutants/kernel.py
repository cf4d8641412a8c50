"""Mutants of the kernel's proof search."""

from .mutant import SOUND_IN_ALTERNATIVE, SOUND_IN_PAIR, SOUND_UNREACHABLE, table


def _held_at_any_stations(level, state, words):
    return (
        f"[&] {{ for (std::uint32_t at = 0; at < {level}.size(); ++at)"
        f" if (std::equal({state}, {state} + {words}, {level}.state(at))) return true;"
        " return false; }()"
    )


# fmt: off
MUTANTS = table({
    "reference_solvers/kernel/proof_search.cpp": [
        ("an alternative's waste is not capped", "regret_above",
         "end.least_waste.back() + problem_.cycle_time", "end.next_least_waste"),
        ("a pair's waste is not capped", "forced_orders",
         "end.least_waste.back() + problem_.cycle_time", "end.next_least_waste"),
        ("a level wastes what its last state does", "forced_idle",
         "std::min(end.next_least_waste, waste)", "waste"),
        ("the ends may overlap by a station", "forced_idle",
         "clamp(«stations_ - depth»", "stations_ - depth + 1"),
        ("an end's own waste stands for the other's", "forced_idle",
         "ends_[«1 - end.side»]", "int{end.side}"),
        ("both ends count an alternative's regret", "shared_regret", "alive == 1", "false"),
        ("both ends count a pair's regret from the front", "forced_orders|open_pairs",
         "alive == 1", "false"),
        ("both ends count a pair's regret from the back", "forced_orders|open_pairs",
         "side == kBack", "false"),
        ("the total time may not fill the stations", "salbp/full", "slack_ < 0", "slack_ <= 0"),
        ("the last station is not filled", "salbp/full",
         "depth == stations_", "depth + 1 == stations_"),
        ("rule 1 has a station less", "salbp/full",
         "admits(state, «stations_ - depth»", "stations_ - depth - 1"),
        ("rule 2 bars an exact fit", "salbp/full",
         "end.loads.waste() + problem_.cycle_regret(child)",
         "end.loads.waste() + problem_.cycle_regret(child) + 1"),
        ("rule 2 counts the cycles that a load has paid", "contradicting",
         "problem_.cycle_regret(child)", "problem_.cycle_regret(end.state())"),
        ("rule 2 adds the cycles and the other end's waste", "contradicting",
         "problem_.cycle_regret(state)",
         "problem_.cycle_regret(state) + std::max<Time>(other_end_waste(end, depth + 1) -"
         " shared, 0)"),
        ("rule 2 adds the line waste and the other end's", "line_waste",
         "line_wastes.sum(end.side, end.state(), workplace, false)",
         "line_wastes.sum(end.side, end.state(), workplace, false) + other_end_waste(end,"
         " end.depth() + 1)"),
        ("rule 2 counts the line waste that a load has paid", "line_waste",
         "end.side, «child», workplace", "end.state()"),
        ("rule 3 bars an exact fit", "tight_line|one_long",
         "problem_.line_slack(child) < 0", "problem_.line_slack(child) <= 0"),
        ("rule 8 drops every state that has wasted a station", "salbp",
         "end.levels.back().contains(child)", "true"),
        ("rule 8 ignores the lines' stations", "staggered", "end.levels.back().contains(child)",
         _held_at_any_stations("end.levels.back()", "child", "problem_.net.words")),
    ],
    "reference_solvers/kernel/state_dominance.hpp": [
        ("rules 6 and 7 place a task that decides an alternative", SOUND_UNREACHABLE,
         "sets.meet(net.rivals[task], state)", "false"),
        ("rules 6 and 7 place a task with an open pair", "open_pairs", "!settled", "false"),
        ("rule 7 displaces a task of an alternative", SOUND_IN_ALTERNATIVE,
         "net.unconditional[w]", "~Word{0}"),
        ("rule 7 displaces a task of a pair", SOUND_IN_PAIR, "net.unconditional[w]", "~Word{0}"),
        ("rule 7 displaces any task", "^salbp", "direction.dominated[task][w]", "~Word{0}"),
        ("rule 6 ignores the lines' stations", "crowded", "if («level.contains(probe)»)",
         _held_at_any_stations("level", "probe", "net.words")),
        ("rule 7 ignores the lines' stations", "swaps_that", "found = «level.contains(probe)»",
         _held_at_any_stations("level", "probe", "net.words")),
    ],
    "reference_solvers/kernel/network.cpp": [
        ("a task dominates across lines", "mpalbp",
         "dominators, «higher[line[task]]»", "higher[0]"),
        ("a task dominates whatever follows", "^salbp",
         "direction.ancestors[next][w]", "~Word{0}"),
    ],
    "reference_solvers/kernel/problem.cpp": [
        ("a task of time c is struck out", "struck_out",
         "net.time[task] > cycle_time", "net.time[task] >= cycle_time"),
        ("a struck choice strikes the instance", "struck_out",
         "rule_out(«net.parent_of[choice]»)", "kNone"),
    ],
    "reference_solvers/kernel/problem.hpp": [
        ("a cycle counts while any task remains", "contradicting",
         "std::ranges::all_of(tasks, [&](int task) { return has(state, task); })",
         "std::ranges::any_of(tasks, [&](int task) { return has(state, task); })"),
        ("an open choice costs its last alternative", "deciding",
         "if («chosen != kNone») return on_choice", "false"),
    ],
    "reference_solvers/kernel/knapsack.cpp": [
        ("the knapsack has no increments", "sdalbp", "weights[increment]", "0"),
        ("the last workplace type bounds all", "mpalbp", "weight > most", "true"),
        ("the knapsack has a unit less", "full|large_times",
         "table.rows)[«table.length - 1»];", "std::max(table.length - 2, 0)"),
    ],
    "reference_solvers/kernel/line_waste.cpp": [
        ("line waste needs more than two changeovers", "line_waste",
         "idle >= 2 * changeover_", "idle > 2 * changeover_"),
        ("line waste pays both changeovers", "line_waste", "? «changeover_» :", "2 * changeover_"),
        ("line waste pays a changeover for a full load", "line_waste",
         ": «idle») +", "changeover_"),
    ],
    "reference_solvers/kernel/candidates.hpp": [
        ("a task needs predecessors that a rival can replace", "asalbp", "free == 0", "true"),
        ("a candidate may not fill the station", "salbp/full",
         "head(task, state) <= workplace.capacity", "head(task, state) < workplace.capacity"),
        ("a task that is too late bars what follows its rivals", "asalbp",
         "!sets_.meet(net_.rivals[task], state)", "true"),
        ("leaving a task out skips what follows its rivals", "asalbp",
         "implies(tasks_[after], task, state)", "true"),
        ("the sums have no increments of open pairs", "open_pairs",
         "with, with, «net_.time[increment]»", "Time{0}"),
        ("the largest sum has no increments", "open_pairs",
         "most_[at] += «net_.time[increment]»", "Time{0}"),
        ("without a table no sum is possible", "large_times",
         "(row_words_ == 0) return «true»", "false"),
    ],
    "reference_solvers/kernel/loads.hpp": [
        ("a line's last station is barred", "tight_line",
         "problem_.next_position(state, workplace) > problem_.line_limit",
         "problem_.next_position(state, workplace) >= problem_.line_limit"),
        ("rule 4 overfills by a unit", "salbp/full", "idle_without, «time - 1»", "time - 2"),
        ("rules 4 and 5 move a task that decides an alternative", "deciding",
         "settled = «mandatory» &&", "true"),
        ("rules 4 and 5 move a task with an open pair", "open_pairs",
         "open_increment(task, remaining) == kNone", "true"),
        ("rule 5 swaps tasks whose pairs the load decides", "open_pairs",
         "open_increment(task, state) == kNone", "true"),
        ("rule 5 displaces an earlier task that takes longer", "due_increments",
         "time >= time_[other]", "true"),
        ("rule 5 displaces a later task that takes longer", "due_increments",
         "time_[other] >= time_[task]", "true"),
        ("rule 5 overfills by a unit with a later task", "^salbp",
         "time - time_[other] - 1", "time - time_[other] - 2"),
        ("rule 5 overfills by a unit with an earlier task", "^salbp",
         "time_[other] - time_[task] - 1", "time_[other] - time_[task] - 2"),
        ("a load keeps its first order", "open_pairs",
         "candidates.position(partner) > frame.position", "false"),
        ("an outer alternative's regret is paid again", "nested_regrets",
         "b != a && sets_.meet(net_.members[b], remaining)", "b != a"),
    ],
})
# fmt: on
