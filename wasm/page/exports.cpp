// The calls that the page's JavaScript makes. Bytes come as an address and a length.
#include <emscripten.h>
#include <emscripten/html5.h>
#include <imgui_internal.h>

#include <memory>

#include "app.hpp"
#include "common/results.hpp"
#include "model/parcel.hpp"
#include "page/reports.hpp"
#include "ui/controls.hpp"

namespace sheetwave::wasm {
namespace {

/// Gathers what the app asks for, until the end of the frame.
class Browser final : public app::Host {
 public:
  std::vector<Json> requests;

  void run(app::Errand errand) override {
    constexpr std::array names{"open", "fit", "edit", "save", "csv", "picture", "link", "about"};
    requests.push_back(Json::object({{"kind", names[static_cast<std::size_t>(errand)]}}));
  }
  void complain(std::string_view message) override {
    requests.push_back(Json::object({{"kind", "complaint"}, {"text", message}}));
  }
  void ask(ImGuiID control, const ui::Rect& box, std::string_view text) override {
    requests.push_back(
        Json::object({{"kind", "ask"}, {"id", control}, {"box", to_json(box)}, {"text", text}}));
  }
};

struct Page {
  Browser browser;
  std::vector<std::byte> regular_font;
  std::vector<std::byte> bold_font;
  std::unique_ptr<app::App> app;
};

Page& page() {
  static Page instance;
  return instance;
}

app::Studio& studio() { return page().app->studio; }

const char* settle(const app::Refusal& errors) {
  studio().follow_document();
  if (!errors.empty()) return refusal(errors).reply();
  return Json::object({{"warnings", to_json(studio().document.warnings())}}).reply();
}

/// JavaScript has a worker call `task` with the parcel, and takes that reply in place of this one.
const char* delegate(const char* task, std::vector<double> parcel) {
  return Json::object({{"task", task}, {"parcel", Json::numbers(std::move(parcel))}}).reply();
}

std::span<const double> parcel_at(const double* numbers, std::size_t bytes) {
  return {numbers, bytes / sizeof(double)};
}

std::vector<double> parcel_of(const scene::Scene& scene) {
  app::Packer packer;
  packer.scene(scene);
  return std::move(packer.parcel);
}

scene::Scene scene_at(const double* numbers, std::size_t bytes) {
  return app::Unpacker(parcel_at(numbers, bytes)).scene();
}

const char* open(const app::Input& input) {
  app::Document& document = studio().document;
  std::optional<app::ReadInput> read = app::read_if_short(input, document.files());
  if (!read) return delegate("read_parcel", app::pack_input(input, document.files()));
  return settle(document.take(std::move(*read)));
}

bool make_context() {
  EmscriptenWebGLContextAttributes attributes;
  emscripten_webgl_init_context_attributes(&attributes);
  attributes.majorVersion = 2;
  attributes.alpha = attributes.depth = attributes.antialias = EM_FALSE;
  attributes.enableExtensionsByDefault = EM_FALSE;
  const EMSCRIPTEN_WEBGL_CONTEXT_HANDLE context =
      emscripten_webgl_create_context("#screen", &attributes);
  return context > 0 && emscripten_webgl_make_context_current(context) == EMSCRIPTEN_RESULT_SUCCESS;
}

}  // namespace

extern "C" {

/// Returns false if there is no WebGL 2.
EMSCRIPTEN_KEEPALIVE bool start(const std::byte* regular, std::size_t regular_size,
                                const std::byte* bold, std::size_t bold_size) {
  if (!make_context()) return false;
  page().regular_font.assign(regular, regular + regular_size);
  page().bold_font.assign(bold, bold + bold_size);
  page().app = std::make_unique<app::App>(page().browser,
                                          ui::Typefaces{page().regular_font, page().bold_font});
  return true;
}

EMSCRIPTEN_KEEPALIVE void work(double seconds, double budget) { page().app->work(seconds, budget); }

EMSCRIPTEN_KEEPALIVE const char* draw(float width, float height, float density, bool touch,
                                      double seconds) {
  page().app->draw({{width, height}, density, touch}, seconds);
  const bool input_waits = !ImGui::GetCurrentContext()->InputEventsQueue.empty();
  return Json::object({{"restless", page().app->restless() || input_waits},
                       {"settled", studio().settled() && !input_waits && !ui::actions_waiting()},
                       {"revision", studio().document.revision()},
                       {"generation", studio().generation()},
                       {"sideJob", side_job_report(studio())},
                       {"light", page().app->preferences.light},
                       {"cursor", cursor_name()},
                       {"controls", control_report()},
                       {"requests", Json::array(std::exchange(page().browser.requests, {}))}})
      .reply();
}

EMSCRIPTEN_KEEPALIVE void print_picture(float width, float height, float density) {
  page().app->print({{width, height}, density});
}

EMSCRIPTEN_KEEPALIVE void restore_graphics() { page().app->restore_graphics(); }

EMSCRIPTEN_KEEPALIVE void move_pointer(float x, float y, bool finger, bool present) {
  ImGuiIO& io = ImGui::GetIO();
  io.AddMouseSourceEvent(finger ? ImGuiMouseSource_TouchScreen : ImGuiMouseSource_Mouse);
  io.AddMousePosEvent(present ? x : -FLT_MAX, present ? y : -FLT_MAX);
}

EMSCRIPTEN_KEEPALIVE void press_pointer(bool down) { ImGui::GetIO().AddMouseButtonEvent(0, down); }

EMSCRIPTEN_KEEPALIVE void turn_wheel(float notches) {
  ImGui::GetIO().AddMouseWheelEvent(0, notches);
}

EMSCRIPTEN_KEEPALIVE void press_escape() {
  ImGui::GetIO().AddKeyEvent(ImGuiKey_Escape, true);
  ImGui::GetIO().AddKeyEvent(ImGuiKey_Escape, false);
}

EMSCRIPTEN_KEEPALIVE void act(ImGuiID control, int kind, double amount, const char* text,
                              std::size_t size) {
  ui::post(control, {static_cast<ui::Action::Kind>(kind), amount, {text, size}});
}

EMSCRIPTEN_KEEPALIVE const char* open_scene(const char* bytes, std::size_t size, const char* file,
                                            std::size_t file_size) {
  const SceneText given = scene_text_of({bytes, size}, {file, file_size});
  if (!given.errors.empty()) return settle(given.errors);
  return open({.bytes = std::string(given.text), .file = given.file});
}

EMSCRIPTEN_KEEPALIVE const char* take_reading(const double* reply, std::size_t bytes) {
  return settle(studio().document.take(app::unpack_reading(parcel_at(reply, bytes))));
}

EMSCRIPTEN_KEEPALIVE const char* open_lesson(int index) {
  return settle(studio().document.open_lesson(index));
}

EMSCRIPTEN_KEEPALIVE const char* open_own_scene() {
  return settle(studio().document.open_own_scene());
}

EMSCRIPTEN_KEEPALIVE void move_in_history(int steps) {
  studio().document.move_in_history(steps);
  studio().follow_document();
}

EMSCRIPTEN_KEEPALIVE const char* open_link(const char* link, std::size_t size) {
  return open({.kind = app::Input::Kind::link, .bytes = {link, size}});
}

EMSCRIPTEN_KEEPALIVE void add_file(const char* name, std::size_t name_size, const char* bytes,
                                   std::size_t size) {
  studio().document.add_file({name, name_size}, {bytes, size});
}

EMSCRIPTEN_KEEPALIVE const char* use_pulse_file(const char* name, std::size_t size) {
  return open(studio().document.input_for({name, size}));
}

EMSCRIPTEN_KEEPALIVE const char* add_fitted_sheet(const char* terms, std::size_t size, double low,
                                                  double high) {
  return settle(studio().document.add_fitted_sheet({terms, size}, {low, high}));
}

EMSCRIPTEN_KEEPALIVE void take_side_job(app::SideJob job, int generation, const double* numbers,
                                        std::size_t bytes) {
  studio().take(job, generation, parcel_at(numbers, bytes));
}

EMSCRIPTEN_KEEPALIVE void set_playing(bool playing) {
  if (playing) studio().playhead.play();
  studio().playhead.playing = playing;
}

EMSCRIPTEN_KEEPALIVE void seek(double time) { studio().playhead.seek(time); }
EMSCRIPTEN_KEEPALIVE void step(int steps) { studio().playhead.step(steps); }

EMSCRIPTEN_KEEPALIVE const char* scene_text() {
  const app::Document& document = studio().document;
  if (!document.own_text().empty()) return Json(document.own_text()).reply();
  if (app::is_long(document.scene())) return delegate("write_text", parcel_of(document.scene()));
  return Json(scene::write(document.scene())).reply();
}

EMSCRIPTEN_KEEPALIVE const char* scene_link() {
  const scene::Scene viewed = studio().scene_as_viewed();
  if (app::is_long(viewed)) return delegate("write_link", parcel_of(viewed));
  return Json(scene::write_link(viewed)).reply();
}

EMSCRIPTEN_KEEPALIVE const char* scene_parcel() {
  return Json::numbers(parcel_of(studio().scene())).reply();
}

EMSCRIPTEN_KEEPALIVE const char* lessons() { return lesson_report().reply(); }
EMSCRIPTEN_KEEPALIVE const char* state() { return state_report(studio()).reply(); }
EMSCRIPTEN_KEEPALIVE const char* summary() { return summary_report(studio()).reply(); }
EMSCRIPTEN_KEEPALIVE const char* probes() { return probe_report(studio()).reply(); }
EMSCRIPTEN_KEEPALIVE const char* field() { return field_report(studio()).reply(); }
EMSCRIPTEN_KEEPALIVE const char* fit_options() { return fit_option_report().reply(); }

// The rest need no start(), so that a worker can call them.
EMSCRIPTEN_KEEPALIVE const char* read_parcel(const double* parcel, std::size_t bytes) {
  return Json::numbers(app::read_parcel(parcel_at(parcel, bytes))).reply();
}

EMSCRIPTEN_KEEPALIVE const char* write_text(const double* parcel, std::size_t bytes) {
  return Json(scene::write(scene_at(parcel, bytes))).reply();
}

EMSCRIPTEN_KEEPALIVE const char* write_link(const double* parcel, std::size_t bytes) {
  return Json(scene::write_link(scene_at(parcel, bytes))).reply();
}

EMSCRIPTEN_KEEPALIVE const char* fit_data(const char* name, std::size_t name_size, const char* data,
                                          std::size_t data_size, const char* reference_name,
                                          std::size_t reference_name_size, const char* reference,
                                          std::size_t reference_size, const char* options,
                                          std::size_t options_size) {
  return fit_report({{name, name_size}, {data, data_size}},
                    {{reference_name, reference_name_size}, {reference, reference_size}},
                    {options, options_size})
      .reply();
}

EMSCRIPTEN_KEEPALIVE const char* export_csv(const char* text, std::size_t size) {
  return csv_report({text, size}).reply();
}

EMSCRIPTEN_KEEPALIVE const char* do_side_job(app::SideJob job, const double* parcel,
                                             std::size_t bytes) {
  return Json::numbers(app::do_side_job(job, scene_at(parcel, bytes))).reply();
}
}

}  // namespace sheetwave::wasm
