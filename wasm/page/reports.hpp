// What the page tells its JavaScript. types.d.ts gives the shapes.
#pragma once

#include "common/json.hpp"
#include "model/studio.hpp"
#include "sheetwave/fit/fit.hpp"
#include "ui/rect.hpp"

namespace sheetwave::wasm {

[[nodiscard]] Json to_json(const ui::Rect& box);
[[nodiscard]] const char* cursor_name();
[[nodiscard]] Json control_report();
[[nodiscard]] Json lesson_report();
[[nodiscard]] Json state_report(const app::Studio& studio);
/// The lesson and the main results, in words.
[[nodiscard]] Json summary_report(const app::Studio& studio);
[[nodiscard]] Json side_job_report(const app::Studio& studio);
[[nodiscard]] Json probe_report(const app::Studio& studio);
[[nodiscard]] Json field_report(const app::Studio& studio);
/// Runs a scene as the command line does.
[[nodiscard]] Json csv_report(std::string_view scene_text);
[[nodiscard]] Json fit_option_report();
/// `options` has a line "name=value" for each.
[[nodiscard]] Json fit_report(fit::File data, fit::File reference, std::string_view options);

}  // namespace sheetwave::wasm
