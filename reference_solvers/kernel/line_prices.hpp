// MPALBP: prices that divide each workplace between its lines, so that each line can be cut alone.
#pragma once

#include <memory>
#include <vector>

#include "line_pieces.hpp"
#include "problem.hpp"

namespace albp {

// A workplace costs `rate` per unit of the cycle time. In a split one, the first line's piece pays
// a share that rises with its time, and the second line's piece pays what the longest first piece
// beside it would leave. The cheapest cuts of all lines then add up to a lower bound. A subgradient
// method raises it: a share goes up where the first line offers more pieces than the second takes.
class LinePrices {
public:
    using Lines = std::vector<std::shared_ptr<const LinePieces>>;

    // The lines that are not among `lines` pay the rate for their time, and nothing else.
    LinePrices(std::shared_ptr<const Problem> problem, Lines lines);

    // Moves the first shares of a split type, before any run. See `offsets`.
    void start_from(std::size_t split, const std::vector<int> &offsets);

    // Returns whether the prices are final, which `waste` needs.
    bool run(Work amount);
    Work work() const { return work_; }

    // The bound of the best prices so far, as the time that the whole instance must waste.
    Time least_waste() const { return in_time(best_surcharge_); }

    // Per split type, the first line's share at evenly spaced times from 0 to the capacity.
    const std::vector<std::vector<int>> &shares() const { return best_shares_; }

    // How far they lie from the shares that go by time. Other line orders can start from that.
    std::vector<std::vector<int>> offsets() const;

    // What a state that was reached from this side alone must still waste.
    Time waste(Side side, const Word *state) const;

    const Time rate;

private:
    using Costs = LinePieces::Costs;

    struct Split {
        WorkplaceType type;
        bool free;  // whether both lines have a table
        std::vector<double> shares, gradient, direction;
    };

    // A position among a split type's shares: a share, and `beyond / span` of the way to the next.
    struct Position {
        Time share, beyond, span;
    };

    Time in_time(Time surcharge) const { return (std::max<Time>(surcharge, 0) + rate - 1) / rate; }
    Position position(std::size_t split, int line, Time time) const;
    Time price(std::size_t split, int line, Time time) const;
    Costs surcharges(int line);
    void count_piece(int line, Time time);
    void cut_lines();
    void step();
    void tabulate();

    std::shared_ptr<const Problem> problem_;
    Lines lines_;
    Time full_;  // the price of a workplace
    std::vector<Split> splits_;
    std::vector<std::vector<int>> shares_, best_shares_, even_shares_;
    std::vector<Costs> tables_[2];  // per side and entry of `lines_`
    Time best_surcharge_ = std::numeric_limits<Time>::min();
    double step_;
    int rounds_ = 0, stalled_ = 0;
    bool final_ = false;
    Work work_ = 0;
};

}  // namespace albp
