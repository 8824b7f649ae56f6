#include "read/yaml_items.hpp"

#ifndef SHEETWAVE_WITHOUT_YAML
#include <yaml.h>
#endif

namespace sheetwave::fit {

#ifdef SHEETWAVE_WITHOUT_YAML

Outcome<std::vector<Item>> read_items(std::string_view) {
  return Refusal{
      "This build of Sheetwave has no YAML reader. Give the data as a table of n and k, such as "
      "refractiveindex.info's CSV."};
}

#else

namespace {

/// Picks the items out of LibYAML's events, so that no alias is ever expanded.
class ItemReader {
 public:
  explicit ItemReader(std::string_view text) {
    yaml_parser_initialize(&parser_);
    yaml_parser_set_input_string(&parser_, reinterpret_cast<const unsigned char*>(text.data()),
                                 text.size());
  }
  ItemReader(const ItemReader&) = delete;
  ItemReader(ItemReader&&) = delete;
  ItemReader& operator=(const ItemReader&) = delete;
  ItemReader& operator=(ItemReader&&) = delete;
  ~ItemReader() { yaml_parser_delete(&parser_); }

  Outcome<std::vector<Item>> read() {
    constexpr std::size_t deepest = 16;
    for (bool done = false; !done;) {
      yaml_event_t event;

      if (yaml_parser_parse(&parser_, &event) == 0) {
        return Refusal{"The YAML is damaged: " +
                           std::string(parser_.problem != nullptr ? parser_.problem : "") + '.',
                       static_cast<int>(parser_.problem_mark.line) + 1};
      }
      done = event.type == YAML_STREAM_END_EVENT;
      const int line = static_cast<int>(event.start_mark.line) + 1;
      take(event);
      yaml_event_delete(&event);
      if (open_.size() > deepest) return Refusal{"The YAML is nested more than 16 deep.", line};
    }
    return {std::move(items_)};
  }

 private:
  struct Collection {
    bool mapping = false;
    std::optional<std::string> key{};  ///< whose value is due
  };

  [[nodiscard]] bool in_item() const {
    return open_.size() == 3 && open_[0].key == "DATA" && open_[2].mapping;
  }

  void take(const yaml_event_t& event) {
    if (event.type == YAML_MAPPING_START_EVENT || event.type == YAML_SEQUENCE_START_EVENT) {
      open_.emplace_back().mapping = event.type == YAML_MAPPING_START_EVENT;
      if (in_item()) items_.emplace_back();
    } else if (event.type == YAML_MAPPING_END_EVENT || event.type == YAML_SEQUENCE_END_EVENT) {
      open_.pop_back();
      if (!open_.empty()) open_.back().key.reset();
    } else if (event.type == YAML_SCALAR_EVENT) {
      const auto& scalar = event.data.scalar;
      take({{reinterpret_cast<const char*>(scalar.value), scalar.length},
            static_cast<int>(event.start_mark.line) +
                (scalar.style == YAML_LITERAL_SCALAR_STYLE ? 2 : 1)});
    } else if (event.type == YAML_ALIAS_EVENT) {
      take(Scalar{});
    }
  }

  void take(Scalar scalar) {
    if (open_.empty() || !open_.back().mapping) return;
    std::optional<std::string>& key = open_.back().key;
    if (!key) {
      key = std::move(scalar.text);
      return;
    }
    if (in_item()) items_.back()[*key] = std::move(scalar);
    key.reset();
  }

  yaml_parser_t parser_{};
  std::vector<Collection> open_;
  std::vector<Item> items_;
};

}  // namespace

Outcome<std::vector<Item>> read_items(std::string_view text) { return ItemReader(text).read(); }

#endif

}  // namespace sheetwave::fit
