// The one incident field that no march can give, since it lies in the pulse's future.
#pragma once

#include <array>
#include <span>

#include "base/complex_batch.hpp"
#include "base/gauss.hpp"
#include "base/range.hpp"
#include "march/schedule.hpp"
#include "model/context.hpp"

namespace sheetwave::detail {

/// A beam at one probe at x < 0, as a fan of plane waves. Its evanescent part is left out,
/// since that would grow without bound towards −x.
class BeamApproach final : public MarchStage, public SetupTask {
 public:
  BeamApproach(Arena& arena, const Context& context, const Source& source, std::size_t probe,
               double share);

  [[nodiscard]] StageKind kind() const override { return StageKind::known_field; }
  bool prepare() override;
  void add_fields(double time, std::span<FieldVector> probes) const override;

 private:
  /// The fan at some frequencies: its z component, and that times the cosine and the sine of its
  /// angles.
  struct Tones {
    ComplexBatch frequencies;
    std::array<ComplexBatch, 3> fields;
  };

  /// Of the band.
  struct Part {
    Range band;
    std::size_t panels = 0;
  };

  [[nodiscard]] std::size_t count() const {
    return (parts_[0].panels + parts_[1].panels) * gauss4.size();
  }
  [[nodiscard]] std::array<Complex, 3> fan(double frequency, double weight) const;

  const Context* context_;
  const Source* source_;
  std::size_t probe_;
  double share_;
  double index_;                 ///< of the beam's medium
  std::array<Part, 2> parts_{};  ///< with waves from the rim, and without
  Range pulse_;                  ///< from its onset to its end
  std::span<Tones> tones_;
  std::size_t ready_ = 0;
};

void add_beam_approaches(const Context& context, Schedule& schedule, Arena& arena);

}  // namespace sheetwave::detail
