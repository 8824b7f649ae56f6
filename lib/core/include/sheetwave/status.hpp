// Every refusal has a name, a sentence that says what to change, and the place it refers to.
#pragma once

#include <cstddef>
#include <cstdint>

namespace sheetwave {

/// New codes are only ever added at the end.
enum class Code : std::uint8_t {
  ok,
  // The problem or the settings.
  not_finite,
  not_positive,
  negative,
  out_of_range,
  unknown_choice,
  bad_table,
  no_source,
  end_before_start,
  on_the_sheet,
  probe_on_source,
  biased_without_carriers,
  mixed_drude_component,
  not_passive,
  too_many,
  plane_wave_on_varying_sheet,
  substrate_needs_plane_wave,
  past_critical_angle,
  several_streams,
  needs_whole_pulse,
  mixed_energy_balance,
  time_step_too_long,
  too_much_work,
  filaments_need_uniform_sheet,
  filaments_need_whole_pulse,
  standoff_past_source,
  // Memory.
  memory_cap_too_small,
  block_too_small,
  bad_block,
  // Calls.
  not_started,
  plan_mismatch,
  not_streamed,
  finished,
  // The march.
  diverged,
  runaway_gain,
  // The exact solution and the analyses, on a host.
  exact_needs_infinite_sheet,
  exact_needs_uniform_sheet,
  exact_needs_static_sheet,
  exact_needs_passive_sheet,
  exact_needs_whole_pulse,
  exact_too_much_work,
  spectra_need_plane_wave,
  pattern_needs_finite_source,
  // The C interface.
  null_pointer,
  blocks_overlap,
  points_miss_strip,
  // Layers and patterns.
  layers_overlap,
  inside_conductor,
  lossy_incidence,
  index_with_layers,
  sheet_with_sheets,
  filaments_need_vacuum,
  strips_overlap,
  width_above_period,
  periods_disagree,
  too_many_orders,
  nonlocal_too_fast,
  run_needs_end,
  term_needs_uniform_sheet,
  beam_behind_sample,
  filaments_need_local_sheet,
  out_of_scope,
};

/// The part of a Problem or of its Settings that a Status is about.
enum class Subject : std::uint8_t {
  none,
  sheet,
  term,
  source,
  pulse,
  probe,
  run,
  view,
  solver,
  layer,
  layer_term
};

struct [[nodiscard]] Status {
  Code code = Code::ok;
  Subject subject = Subject::none;
  std::size_t index = 0;  ///< which sheet, layer, term, source or probe
  const char* key = "";   ///< the member at fault, spelled as in a scene file
  /// What the message refers to: bytes or steps needed, a limit, or a frequency in Hz.
  double figure = 0;
  std::size_t owner = 0;  ///< the sheet or layer that a term belongs to

  constexpr explicit operator bool() const noexcept { return code == Code::ok; }
  /// The code's identifier, such as "block_too_small".
  [[nodiscard]] const char* name() const noexcept;
  /// One sentence on what is wrong and what to change.
  [[nodiscard]] const char* message() const noexcept;
};

}  // namespace sheetwave
