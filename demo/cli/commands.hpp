// One function for each command. It throws a Failure unless all went well.
#pragma once

#include "arguments.hpp"

namespace sheetwave::cli {

void run(const Request& request);
void verify(const Request& request);
void show_plan(const Request& request);
void scenes(const Request& request);
void spectra(const Request& request);
void energy(const Request& request);
void far_field(const Request& request);
void snapshot(const Request& request);
void bake(const Request& request);
void fit_terms(const Request& request);

}  // namespace sheetwave::cli
