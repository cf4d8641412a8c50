#include <nanobind/nanobind.h>
#include <nanobind/stl/function.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/unique_ptr.h>
#include <nanobind/stl/vector.h>

#include <memory>
#include <stdexcept>

#include "closed_loads.hpp"
#include "end.hpp"

namespace nb = nanobind;
using namespace replay;

namespace {

std::string_view text(const nb::bytes &bytes) { return {bytes.c_str(), bytes.size()}; }

Int heaviest_closed(const Problem &problem, const std::vector<Candidate> &candidates, Int capacity,
                    nb::bytes predecessors, nb::bytes successors, nb::bytes rivals,
                    std::function<void()> tick) {
    if (problem.items() > 2048) throw std::length_error("too many items for the compiled engine");
    ClosedLoads<32> loads(problem, text(predecessors), text(successors), text(rivals), tick);
    return loads.heaviest(candidates, capacity);
}

std::unique_ptr<End> make_end(const Problem &problem, int side, int stations,
                              std::vector<WeightBound> bounds,
                              std::vector<std::pair<int, Int>> changeovers, Int rate,
                              std::vector<Surcharges> surcharges, Tables &tables,
                              std::vector<std::vector<int>> followers, nb::bytes ancestors,
                              nb::bytes dominators, nb::bytes rivals, std::function<void()> tick) {
    const View view{side,         std::move(followers), text(ancestors), text(dominators),
                    text(rivals), std::move(tick)};
    const Hints hints{stations, std::move(bounds),     std::move(changeovers),
                      rate,     std::move(surcharges), tables};
    const int words =
        (problem.items() + 63) / 64 + (problem.line_limit ? (problem.products() + 3) / 4 : 0);
    if (words <= 2) return std::make_unique<EndOf<2>>(problem, view, hints);
    if (words <= 4) return std::make_unique<EndOf<4>>(problem, view, hints);
    if (words <= 8) return std::make_unique<EndOf<8>>(problem, view, hints);
    if (words > 33) throw std::length_error("too many items for the compiled replay");
    return std::make_unique<EndOf<33>>(problem, view, hints);
}

}  // namespace

NB_MODULE(_replay, module) {
    nb::class_<Tables>(module, "Tables").def(nb::init<>());

    nb::class_<End>(module, "End")
        .def("__len__", &End::size)
        .def("start_surcharge", &End::start_surcharge, nb::call_guard<nb::gil_scoped_release>())
        .def("advance", &End::advance, nb::call_guard<nb::gil_scoped_release>());

    using Numbers = std::vector<int>;
    nb::class_<Problem>(module, "Problem")
        .def(nb::init<std::vector<Int>, Numbers, Numbers, Numbers, Numbers, Numbers,
                      std::vector<Int>, Numbers, Int, Int, std::vector<WorkplaceType>, int,
                      std::vector<Cycle>>())
        .def("heaviest", &Problem::heaviest)
        .def("heaviest_closed", &heaviest_closed)
        .def("end", &make_end, nb::keep_alive<0, 8>());
}
