// A function for each kind of stage, so that the linker can leave out those that no scene names.
#include "reader.hpp"
#include "sheetwave/baked.h"

namespace {

template <template <class> class Stage>
void load(void* reader) {
  static_cast<sheetwave::detail::Reader*>(reader)->load<Stage<float>>();
}

}  // namespace

using namespace sheetwave::detail;

void sheetwave_baked_load_excitation(void* reader) { load<ExcitationStage>(reader); }
void sheetwave_baked_load_probe_reader(void* reader) { load<ProbeReader>(reader); }
void sheetwave_baked_load_feedback(void* reader) { load<Feedback>(reader); }
void sheetwave_baked_load_current_rings(void* reader) { load<CurrentRings>(reader); }
void sheetwave_baked_load_probe_operator(void* reader) { load<ProbeOperator>(reader); }
void sheetwave_baked_load_current_reader(void* reader) { load<CurrentReader>(reader); }
