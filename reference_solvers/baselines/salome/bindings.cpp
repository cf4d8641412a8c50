#include <nanobind/nanobind.h>
#include <nanobind/stl/function.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/vector.h>

#include "compaction.hpp"
#include "salome1.hpp"
#include "salome2.hpp"

namespace nb = nanobind;
using namespace albp;
using namespace albp::baselines;

namespace {

using GoOn = std::function<bool(Time, Time)>;

template <class Search, class... Arguments>
Bounds search(Time lower, Time upper, Work limit, const GoOn &go_on, const Graph &graph,
              Arguments... arguments) {
    nb::gil_scoped_release unlocked;
    Bounds bounds{lower, upper};
    Meter meter(limit, [&] { return go_on(bounds.lower, bounds.upper); });
    Search(graph, arguments..., bounds, meter).run();
    bounds.lower = std::min(bounds.lower, bounds.upper);
    bounds.work = meter.work();
    return bounds;
}

}  // namespace

NB_MODULE(_salome, module) {
    nb::class_<Graph>(module, "Graph")
        .def(nb::init<std::vector<Time>, std::vector<std::pair<int, int>>, std::vector<int>,
                      std::vector<Time>>());

    nb::enum_<Direction>(module, "Direction")
        .value("UniFor", Direction::kUniFor)
        .value("UniBack", Direction::kUniBack)
        .value("BiFor", Direction::kBiFor)
        .value("BiBack", Direction::kBiBack)
        .value("BiFlex", Direction::kBiFlex);

    nb::class_<Rules>(module, "Rules").def(nb::init<Direction, bool, bool, bool, bool>());

    nb::class_<Bounds>(module, "Bounds")
        .def_ro("lower", &Bounds::lower)
        .def_ro("upper", &Bounds::upper)
        .def_ro("loads", &Bounds::loads)
        .def_ro("work", &Bounds::work)
        .def_ro("nodes", &Bounds::nodes);

    module.def("salome1", &search<Salome1, Time, Salome1::Weights, Rules, std::size_t, Work>);
    module.def("salome2", &search<Salome2, int, Rules>);
    module.def("compaction", &search<Compaction, Time, Time, Rules, std::size_t>);
}
