#include "sheetwave/status.hpp"

namespace sheetwave {
namespace {

struct Text {
  const char* name;
  const char* message;
};

// A switch, so that the compiler notices a code without a text.
Text text_of(Code code) {
  switch (code) {
    case Code::ok: return {"ok", "Nothing is wrong."};
    case Code::not_finite: return {"not_finite", "The value is NaN or infinite; give a number."};
    case Code::not_positive: return {"not_positive", "The value must be greater than zero."};
    case Code::negative: return {"negative", "The value must be zero or more."};
    case Code::out_of_range:
      return {"out_of_range", "The value is outside the range that is allowed; check its unit."};
    case Code::unknown_choice:
      return {"unknown_choice", "The value is none of the choices; use one of the named ones."};
    case Code::bad_table:
      return {"bad_table",
              "A table needs one value for each y or t, with those strictly ascending."};
    case Code::no_source: return {"no_source", "Nothing lights the sheet; add a source."};
    case Code::end_before_start:
      return {"end_before_start", "The end lies before the start; check their signs and units."};
    case Code::on_the_sheet:
      return {"on_the_sheet",
              "The position is in the plane of a sheet, where the field jumps; move it off that "
              "plane."};
    case Code::probe_on_source:
      return {"probe_on_source",
              "The probe is on a line source, where the field is infinite; move one of them."};
    case Code::biased_without_carriers:
      return {"biased_without_carriers",
              "Biased graphene has no cyclotron frequency at zero Fermi energy; dope it, or take "
              "the bias away."};
    case Code::mixed_drude_component:
      return {"mixed_drude_component",
              "A Drude term cannot couple electric to magnetic; use an ee or mm component."};
    case Code::not_passive:
      return {"not_passive",
              "The sheet gives out energy; check the term's signs, or set the sheet's gain if that "
              "is meant."};
    case Code::too_many: return {"too_many", "There are more than the limit allows; use fewer."};
    case Code::plane_wave_on_varying_sheet:
      return {
          "plane_wave_on_varying_sheet",
          "A plane wave cannot light an infinite sheet that never repeats along y, nor, obliquely, "
          "one with a table in time; give the sheet a width or a period, or use a beam."};
    case Code::substrate_needs_plane_wave:
      return {"substrate_needs_plane_wave",
              "A refractive index other than 1 needs plane waves on an infinite sheet that is "
              "uniform along y; use those, or leave the index at 1."};
    case Code::past_critical_angle:
      return {"past_critical_angle",
              "The plane wave is at or past the critical angle, where reflection is not causal in "
              "time alone; use a beam, or a smaller angle."};
    case Code::several_streams:
      return {"several_streams", "Only one source can be streamed; give the others a shape."};
    case Code::needs_whole_pulse:
      return {"needs_whole_pulse",
              "A field map needs the whole pulse ahead, and a probe of a beam's own field at x < 0 "
              "also a run with an end; give the pulse as samples, or probe the scattered field."};
    case Code::mixed_energy_balance:
      return {"mixed_energy_balance",
              "On an infinite sheet the energy balance takes plane waves at one angle, or none; "
              "give the sheet a width, or run the sources apart."};
    case Code::time_step_too_long:
      return {"time_step_too_long",
              "The time step is too long for the grid; shorten it, or leave it to the planner."};
    case Code::points_miss_strip:
      return {"points_miss_strip",
              "The points do not cover the strip; give more, or leave out their number or their "
              "spacing."};
    case Code::too_much_work:
      return {"too_much_work",
              "The run needs more work than the limit allows; look for a slip of units, or "
              "shorten it."};
    case Code::filaments_need_uniform_sheet:
      return {"filaments_need_uniform_sheet",
              "The filament scheme takes only infinite, uniform, static sheets; use the smooth "
              "scheme."};
    case Code::filaments_need_whole_pulse:
      return {"filaments_need_whole_pulse",
              "The filament scheme needs the whole pulse ahead; use the smooth scheme."};
    case Code::standoff_past_source:
      return {"standoff_past_source",
              "The filaments stand further from the sheet than a source; reduce the standoff."};
    case Code::memory_cap_too_small:
      return {"memory_cap_too_small", "No plan fits in the memory cap; raise the cap."};
    case Code::block_too_small:
      return {"block_too_small", "The block or picture is too small; give it the size needed."};
    case Code::bad_block:
      return {"bad_block", "The block is null or misaligned; align it to 64 bytes."};
    case Code::not_started:
      return {"not_started",
              "Nothing has been started; plan the problem, start the solver, then attach any map."};
    case Code::plan_mismatch:
      return {"plan_mismatch", "The plan was not made for this problem; plan it again."};
    case Code::not_streamed:
      return {"not_streamed",
              "The call does not suit the source; feed a streamed source, and step any other."};
    case Code::finished: return {"finished", "The run has ended; restart it to go on."};
    case Code::diverged:
      return {"diverged",
              "The march has diverged; use the smooth scheme on the planner's own grid, or bring "
              "the filaments closer to the sheet."};
    case Code::runaway_gain:
      return {"runaway_gain",
              "The sheet's own gain makes the field grow without bound; end the run sooner, or "
              "reduce the gain or the modulation."};
    case Code::exact_needs_infinite_sheet:
      return {"exact_needs_infinite_sheet",
              "There is no exact solution for a finite sheet; remove the width, or rely on the "
              "run's error estimate."};
    case Code::exact_needs_uniform_sheet:
      return {"exact_needs_uniform_sheet",
              "The exact solution takes a nonlocal term only on a uniform sheet, or alone on a "
              "plain strip; make it local, "
              "or rely on the run's error estimate."};
    case Code::exact_needs_static_sheet:
      return {"exact_needs_static_sheet",
              "There is no exact solution for a modulated sheet; make it static, or rely on the "
              "run's error estimate."};
    case Code::exact_needs_passive_sheet:
      return {"exact_needs_passive_sheet",
              "There is no exact solution for a sheet with gain; make it passive, or rely on the "
              "run's error estimate."};
    case Code::exact_needs_whole_pulse:
      return {"exact_needs_whole_pulse",
              "The exact solution needs the whole pulse ahead; give it as samples."};
    case Code::exact_too_much_work:
      return {"exact_too_much_work",
              "The exact solution would take minutes or more; shorten the run, or take fewer "
              "samples or probes."};
    case Code::spectra_need_plane_wave:
      return {"spectra_need_plane_wave",
              "Reflection and transmission need one plane wave on an infinite, static sheet; take "
              "the probes' spectra instead."};
    case Code::pattern_needs_finite_source:
      return {"pattern_needs_finite_source",
              "A plane wave on an infinite sheet has no far-field pattern; give the sheet a width, "
              "or use a beam."};
    case Code::null_pointer:
      return {"null_pointer", "A pointer that is needed is null; point it at its data."};
    case Code::blocks_overlap:
      return {"blocks_overlap", "The block overlaps another one in use; give each its own memory."};
    case Code::layers_overlap:
      return {"layers_overlap", "The layer overlaps another; layers may only touch."};
    case Code::inside_conductor:
      return {"inside_conductor",
              "The place is inside a perfect conductor, where there is no field; move it out."};
    case Code::lossy_incidence:
      return {"lossy_incidence",
              "A plane wave or beam cannot come from a lossy or dispersive half space; give that "
              "layer a front face, or use a line."};
    case Code::index_with_layers:
      return {"index_with_layers",
              "A sheet's index is short for a half space, and cannot join layers or other sheets; "
              "write it as a layer."};
    case Code::sheet_with_sheets:
      return {"sheet_with_sheets",
              "Both `sheet` and `sheets` are given; move the one into the list."};
    case Code::filaments_need_vacuum:
      return {"filaments_need_vacuum",
              "The filament scheme takes only one sheet, on x = 0 and without layers; use the "
              "smooth scheme."};
    case Code::strips_overlap:
      return {"strips_overlap", "The strip overlaps another on its plane; strips may only touch."};
    case Code::width_above_period:
      return {"width_above_period", "The strip is wider than its period; make it narrower."};
    case Code::periods_disagree:
      return {"periods_disagree",
              "The periods share no small multiple; make them agree, or use a beam."};
    case Code::too_many_orders:
      return {"too_many_orders",
              "The pattern has too many diffraction orders; shorten its period, or narrow the "
              "pulse's band."};
    case Code::nonlocal_too_fast:
      return {"nonlocal_too_fast", "The speed must be below that of light in the densest medium."};
    case Code::run_needs_end:
      return {"run_needs_end",
              "This sample's history cannot be kept for ever; give the run an end."};
    case Code::term_needs_uniform_sheet:
      return {
          "term_needs_uniform_sheet",
          "A nonlocal term needs sheets that are uniform or plain strips. If it is marched with "
          "modulation or gain, leave out strips, oblique plane waves, its bias and any "
          "modulation of its resonance."};
    case Code::beam_behind_sample:
      return {"beam_behind_sample",
              "A beam has its waist on x = 0, and the sample begins over three waists before that; "
              "move the sample towards +x."};
    case Code::filaments_need_local_sheet:
      return {"filaments_need_local_sheet",
              "The filament scheme takes no interband or nonlocal term; use the smooth scheme."};
    case Code::out_of_scope:
      return {"out_of_scope",
              "The problem is beyond the scope that the program plans in; widen that."};
  }
  return {"unknown", "The status has no known code."};
}

}  // namespace

const char* Status::name() const noexcept { return text_of(code).name; }

const char* Status::message() const noexcept { return text_of(code).message; }

}  // namespace sheetwave
