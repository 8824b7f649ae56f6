// The scenes of tests/cases, with their reference waveforms.
#pragma once

#include <algorithm>
#include <array>
#include <fstream>
#include <sstream>
#include <string>
#include <vector>

#include "sheetwave/scene/file.hpp"

namespace sheetwave::testing {

class StoredCase {
 public:
  explicit StoredCase(const std::string& name, std::vector<std::string> overrides = {})
      : scene_(scene::read(contents(name + ".toml"), {.overrides = std::move(overrides)})
                   .scene.value()),
        job_(scene_.job()) {
    constexpr std::array members{&Fields::ex, &Fields::ey, &Fields::ez,
                                 &Fields::hx, &Fields::hy, &Fields::hz};
    std::string text = contents(name + ".csv");
    std::replace(text.begin(), text.end(), ',', ' ');
    std::istringstream numbers(text.substr(text.find('\n')));
    reference_.probes.resize(scene_.probes.size());
    for (double time = 0; numbers >> time;) {
      reference_.times.push_back(time);
      for (std::size_t probe = 0; probe < scene_.probes.size(); ++probe) {
        Fields& fields = reference_.probes[probe].emplace_back();
        for (const Component component : scene_.probes[probe].components) {
          numbers >> fields.*members[static_cast<std::size_t>(component)];
        }
      }
    }
  }

  [[nodiscard]] const scene::Job& job() const { return job_; }

  /// 0 dB if a sample is missing.
  [[nodiscard]] double error_db(const study::Waveforms& result) const {
    if (result.times.size() != reference_.times.size()) return 0;
    return study::decibels(study::worst_error(job_.problem.probes, reference_, result));
  }

 private:
  static std::string contents(const std::string& file) {
    std::ostringstream text;
    text << std::ifstream(SHEETWAVE_CASES "/" + file).rdbuf();
    return text.str();
  }

  scene::Scene scene_;
  scene::Job job_;
  study::Waveforms reference_;
};

}  // namespace sheetwave::testing
