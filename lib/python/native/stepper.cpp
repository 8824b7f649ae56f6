// A solver that Python moves on one sample at a time.
#include <memory>
#include <utility>

#include "convert.hpp"
#include "sheetwave/output/formats.hpp"

namespace sheetwave::python {
namespace {

class Stepper {
 public:
  /// With `stream`, the first source's pulse is fed, and the run has no end.
  Stepper(scene::Scene given, bool energy, bool stream, double bandwidth)
      : scene_(std::move(given)) {
    if (stream) {
      scene_.sources.front().pulse = {.shape = Shape::streamed, .bandwidth = bandwidth};
      scene_.sources.front().samples.clear();
      scene_.run.end = unbounded;
    }
    job_ = scene_.job();
    job_.problem.energy = energy;
    require(scene_, start());
  }

  bool step() {
    const bool moved = solver_.step();
    require(scene_, solver_.status());
    return moved;
  }

  void feed(double value) { require(scene_, solver_.feed(value)); }
  void restart() { require(scene_, solver_.restart()); }

  [[nodiscard]] double time() const { return solver_.time(); }
  [[nodiscard]] double latency() const { return plan_.latency; }
  [[nodiscard]] double boundary_error() const { return solver_.health().boundary_error; }
  [[nodiscard]] std::string report() const { return output::plan_report(scene_.title, plan_); }
  [[nodiscard]] py::tuple warnings() const { return to_python(scene::warnings(scene_)); }

  [[nodiscard]] py::dict probes() const {
    py::dict all;
    for (std::size_t index = 0; index < scene_.probes.size(); ++index) {
      const Fields fields = solver_.probe(index);
      const py::dict values;
      for (const Component component : scene_.probes[index].components) {
        values[py::str(scene::name_of(component))] = fields[component];
      }
      all[py::str(scene_.probes[index].name)] = values;
    }
    return all;
  }

  [[nodiscard]] std::map<std::string, double> energy() const {
    if (!job_.problem.energy) return {};
    const Energy now = solver_.energy();
    return {{"taken", now.taken},
            {"supplied", now.supplied},
            {"radiated_back", now.radiated_back},
            {"radiated_forward", now.radiated_forward},
            {"absorbed", now.absorbed},
            {"incident", now.incident},
            {"reflected", now.reflected},
            {"transmitted", now.transmitted}};
  }

 private:
  Status start() {
    LongWork work;
    plan_ = plan(job_.problem, job_.settings, job_.scheme, job_.precision);
    if (!plan_.status) return plan_.status;
    storage_.resize(plan_.bytes + block_alignment);
    void* block = storage_.data();
    std::size_t room = storage_.size();
    std::align(block_alignment, plan_.bytes, block, room);
    const Status status =
        solver_.start_gradually(job_.problem, plan_, {static_cast<std::byte*>(block), room});
    if (!status) return status;
    while (solver_.prepare()) work.poll();
    return solver_.status();
  }

  scene::Scene scene_;
  scene::Job job_;
  Plan plan_;
  std::vector<std::byte> storage_;
  Solver solver_;
};

}  // namespace

void bind_stepper(py::module_& native) {
  py::class_<Stepper>(native, "Stepper")
      .def(py::init<scene::Scene, bool, bool, double>())
      .def("step", &Stepper::step)
      .def("feed", &Stepper::feed)
      .def("restart", &Stepper::restart)
      .def("time", &Stepper::time)
      .def("latency", &Stepper::latency)
      .def("boundary_error", &Stepper::boundary_error)
      .def("report", &Stepper::report)
      .def("warnings", &Stepper::warnings)
      .def("probes", &Stepper::probes)
      .def("energy", &Stepper::energy);
}

}  // namespace sheetwave::python
