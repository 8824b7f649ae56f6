// fuzz RUNS DICTIONARY FOLDER: runs the target on each file in the folder, then on seeded
// mutations of them. The same arguments give the same inputs, so a failure can be replayed.
#include <algorithm>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <random>
#include <set>
#include <sstream>
#include <string>
#include <vector>

#include "targets.hpp"

namespace {

using Texts = std::vector<std::string>;

Texts load_seeds(const char* folder) {
  const std::filesystem::directory_iterator entries(folder);
  Texts seeds;
  for (const auto& path : std::set<std::filesystem::path>(begin(entries), end(entries))) {
    seeds.push_back((std::stringstream() << std::ifstream(path, std::ios::binary).rdbuf()).str());
  }
  return seeds;
}

/// Each line is a word in quotes, where \xB5 stands for a byte.
Texts load_words(const char* path) {
  std::ifstream file(path);
  Texts words;
  for (std::string line; std::getline(file, line);) {
    std::string& word = words.emplace_back(line.substr(1, line.size() - 2));
    for (std::size_t at = 0; (at = word.find("\\x", at)) != std::string::npos; ++at) {
      word.replace(at, 4, 1, static_cast<char>(std::stoi(word.substr(at + 2, 2), nullptr, 16)));
    }
  }
  return words;
}

void mutate(std::string& text, const Texts& seeds, const Texts& words, std::mt19937& random) {
  const auto below = [&](std::size_t bound) { return random() % bound; };
  const std::size_t at = below(text.size() + 1);
  const std::string& other = seeds[below(seeds.size())];
  switch (below(5)) {
    case 0: text.erase(at, 1 + below(8)); break;
    case 1: text.erase(at, 1).insert(at, 1, static_cast<char>(below(256))); break;
    case 2: text.insert(at, words[below(words.size())]); break;
    case 3: text.insert(at, other.substr(below(other.size() + 1), 24)); break;
    default: {  // most likely to leave the input valid, and so to go deep
      const std::size_t digit = std::min(text.find_first_of("0123456789", at), text.size());
      text = text.substr(0, digit)
                 .append(std::to_string(below(100)))
                 .append(text, std::min(digit + 1, text.size()));
    }
  }
}

void run(const std::string& text) {
  // A block of the exact size lets AddressSanitizer see a read past its end.
  const std::vector<std::uint8_t> bytes(text.begin(), text.end());
  LLVMFuzzerTestOneInput(bytes.data(), bytes.size());
}

}  // namespace

int main(int argc, char** argv) {
  using sheetwave::fuzz::require;
  require(argc == 4, "the arguments are RUNS DICTIONARY FOLDER");
  const Texts words = load_words(argv[2]);
  const Texts seeds = load_seeds(argv[3]);
  require(!words.empty() && !seeds.empty(), "there are words and seeds");
  for (const std::string& seed : seeds) run(seed);
  std::mt19937 random(1);
  for (int left = std::stoi(argv[1]); left > 0; --left) {
    std::string text = seeds[random() % seeds.size()];
    for (auto changes = 1 + random() % 3; changes > 0; --changes)
      mutate(text, seeds, words, random);
    run(text);
  }
  std::cout << seeds.size() << " seeds and " << argv[1] << " mutations passed\n";
}
