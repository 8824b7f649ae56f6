// What a baked march is measured against: the same scene in double, on a far finer grid.
#pragma once

#include <vector>

#include "image.hpp"

namespace sheetwave::baker {

class Trial {
 public:
  /// For errors down to about `error`.
  Trial(const scene::Scene& scene, const Request& request, double error);

  [[nodiscard]] const Status& status() const { return reference_.status; }
  [[nodiscard]] double duration() const { return job_.problem.run.end - job_.problem.run.start; }
  /// The scene's columns. Of those at one probe that keep a fixed ratio, only the first is marched.
  [[nodiscard]] const std::vector<Output>& outputs() const { return outputs_; }

  /// With the reference's own; unbounded if the march fails.
  [[nodiscard]] double error_of(const Image& image) const;

 private:
  void add_output(std::size_t probe, Component component);

  scene::Job job_;
  Pulse fed_{};  ///< has no width unless there is a stream
  study::Outcome reference_;
  std::vector<Output> outputs_;
};

}  // namespace sheetwave::baker
