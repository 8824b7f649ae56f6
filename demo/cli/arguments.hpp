// From the words on the command line to a request.
#pragma once

#include <map>
#include <string>
#include <vector>

namespace sheetwave::cli {

struct Request {
  void (*command)(const Request&) =
      nullptr;  ///< null if help or the version was all that was asked
  std::string scene{};
  std::vector<std::string> overrides{};
  std::vector<std::string> outputs{};
  std::vector<std::string> reports{};
  std::vector<std::string> boundary_errors{};
  std::vector<std::string> exact{};
  std::string frequency{};
  std::vector<std::string> times{};
  std::string field{};
  std::string data{};
  std::string reference{};
  std::map<std::string, std::string> fit_options{};
  std::string ram{};
  std::string flash{};
  bool stream = false;
  int cells = 256;
  bool quiet = false;
  bool needs_probe = true;
};

[[nodiscard]] Request parse_arguments(int count, const char* const* words);

}  // namespace sheetwave::cli
