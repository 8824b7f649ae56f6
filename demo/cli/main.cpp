#include <csignal>
#include <new>

#include "arguments.hpp"
#include "console.hpp"
#include "failure.hpp"

int main(int count, char** words) {
  namespace cli = sheetwave::cli;
  // A closed pipe or a limit on file size is to fail a write, which is then reported.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  try {
    const cli::Request request = cli::parse_arguments(count, words);
    if (request.command != nullptr) request.command(request);
    return static_cast<int>(cli::Exit::done);
  } catch (const cli::Failure& failure) {
    cli::say("error: ", failure.what());
    return static_cast<int>(failure.code);
  } catch (const std::bad_alloc&) {
    cli::say("error: ", "Out of memory; lower solver.memory, or take fewer samples.");
    return static_cast<int>(cli::Exit::io_failure);
  }
}
