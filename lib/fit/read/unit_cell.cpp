// Retrieves a sheet's admittance from S-parameters. A port's voltage is the tangential E, and its
// current the tangential η0·H that carries power towards the sheet.
#include <algorithm>
#include <cmath>
#include <numbers>

#include "read/film.hpp"
#include "read/readers.hpp"
#include "read/touchstone.hpp"

namespace sheetwave::fit {
namespace {

/// A port, and the stretch of medium between it and the sheet.
struct Port {
  Polarization polarization = Polarization::tm;
  double impedance = 1;  ///< the reference, over η0
  Wave wave{};
  double distance = 0;  ///< m
};

struct Cell {
  std::vector<Port> ports{};  ///< in front and behind, for one polarisation after the other
  std::optional<double> spacer_delay{};  ///< s, to a ground plane behind a lone port
  double spacer_admittance = 0;
};

/// The sheet's mean fields and its currents for each wave at the ports.
struct SheetState {
  Square fields{};
  Square currents{};
};

/// `direction` is 1 for the waves that come in, and −1 for those that go out.
SheetState state_for(const Cell& cell, double omega, double direction) {
  const auto size = std::ssize(cell.ports);
  SheetState state{Square::Zero(size, size), Square::Zero(size, size)};
  for (Index index = 0; index < size; ++index) {
    const Port& port = cell.ports[index];
    const double phase = omega * port.wave.slowness * port.distance;
    const Complex sine(0, std::sin(phase));
    const double outer_voltage = std::sqrt(port.impedance);
    const double outer_current = direction / outer_voltage;
    const Complex voltage =
        outer_voltage * std::cos(phase) - sine * outer_current / port.wave.admittance;
    const Complex current =
        outer_current * std::cos(phase) - sine * outer_voltage * port.wave.admittance;
    if (cell.spacer_delay) {
      const Complex shorted(0, -cell.spacer_admittance / std::tan(omega * *cell.spacer_delay));
      return {scalar(voltage), scalar(current - shorted * voltage)};
    }
    // Ky = ΔEz, and Kz = −ΔEy.
    const double sign = (index % 2 == 1) == (port.polarization == Polarization::tm) ? 1 : -1;
    const Index electric = index / 2 * 2;
    state.fields(electric, index) = voltage / 2.0;
    state.currents(electric, index) = current;
    state.fields(electric + 1, index) = sign * current / 2.0;
    state.currents(electric + 1, index) = sign * voltage;
  }
  return state;
}

/// Empty where the sheet is a perfect conductor, whose admittance is infinite.
std::optional<Sample> retrieve(const Cell& cell, double frequency, const Square& scattering) {
  const double omega = 2 * std::numbers::pi * frequency;
  const SheetState in = state_for(cell, omega, 1);
  const SheetState out = state_for(cell, omega, -1);
  const Square fields = in.fields + product(out.fields, scattering);
  const Square admittance =
      product(in.currents + product(out.currents, scattering), inverse(fields));
  const Square left = inverse(out.currents - product(admittance, out.fields));
  if (!(admittance.squaredNorm() < 1e24 && left.squaredNorm() < 1e24)) return {};
  return Sample{frequency, admittance, left, fields, out.fields, scattering};
}

Polarization other(Polarization polarization) {
  return polarization == Polarization::tm ? Polarization::te : Polarization::tm;
}

/// The electric and magnetic channel of a polarisation, turned by a right angle from the other's.
std::vector<Placement> placements(Polarization polarization, double magnetic_sign = 1) {
  if (polarization == Polarization::tm)
    return {{Channel::electric_z}, {Channel::magnetic_y, magnetic_sign}};
  return {{Channel::electric_y}, {Channel::magnetic_z, magnetic_sign}};
}

class CellReader {
 public:
  CellReader(Network network, const Settings& settings)
      : network_(std::move(network)),
        settings_(&settings),
        file_ports_(std::ssize(network_.impedances)) {}

  Outcome<Data> read() && {
    if (const auto refusal = check_band(network_.frequencies, *settings_)) return *refusal;
    order_ports();
    if (const auto error = lay_out()) return {.error = error};
    if (const auto refusal = judge_cell_thickness()) return *refusal;
    for (const int sign : time_signs(*settings_)) {
      data_.readings.push_back(measurement(sign));
      std::vector<double> frequencies;
      for (const Sample& sample : data_.readings.back().samples)
        frequencies.push_back(sample.frequency);
      if (check_band(frequencies, *settings_)) {
        return Refusal{
            "The cell is a perfect mirror, whose admittance is infinite. Use a term with "
            "resistance = 0."};
      }
    }
    data_.if_not_causal =
        "Check --distance-before and --distance-after, the media and --ports; the cell may also be "
        "too thick to be a sheet.";
    return {std::move(data_)};
  }

 private:
  [[nodiscard]] bool says(const char* words) const {
    return network_.comments.find(words) != std::string::npos;
  }

  void order_ports() {
    if (file_ports_ != 4) return;
    data_.options.emplace_back("port-order");
    const auto order = settings_->port_order.value_or(std::array{0, 1, 2, 3});
    const std::vector<double> impedances = network_.impedances;
    for (std::size_t port = 0; port < 4; ++port)
      network_.impedances[port] = impedances[order[port]];
    double through = 0;
    double across = 0;
    for (Square& matrix : network_.matrices) {
      const Square given = matrix;
      for (Index entry = 0; entry < 16; ++entry)
        matrix(entry / 4, entry % 4) = given(order[entry / 4], order[entry % 4]);
      through += std::norm(matrix(1, 0)) + std::norm(matrix(3, 2));
      across += std::norm(matrix(2, 0)) + std::norm(matrix(3, 1));
    }
    if (across > 4 * through && !settings_->port_order && !says("sheetwave")) {
      data_.warnings.push_back(
          {.message = "Port 1 sends far more to port 3 than to port 2, which was taken to lie "
                      "behind it. If ports 1 and 2 are both in front, give --port-order 1324."});
    }
  }

  std::optional<Diagnostic> lay_out() {
    const Polarization first = settings_->polarization.value_or(
        says("ports 1 and 2: te") ? Polarization::te : Polarization::tm);
    const bool matched = network_.impedances[0] == 0 ||
                         settings_->matched_ports.value_or(says("not renormali") ||
                                                           says("matched to its own plane wave"));
    bool differs = false;
    for (Index index = 0; index < std::max<Index>(file_ports_, 2); ++index) {
      const Polarization polarization = index < 2 ? first : other(first);
      const bool behind = index % 2 == 1;
      const auto [wave, error] =
          wave_in(behind ? settings_->index_after.value_or(1) : settings_->index_before,
                  polarization, *settings_);
      if (error) return error;
      if (index == file_ports_) {
        close_lone_port(wave);
        break;
      }
      const double impedance =
          matched ? 1 / wave.admittance : network_.impedances[index] / vacuum_impedance;
      differs = differs || std::abs(impedance * wave.admittance - 1) > 0.01;
      cell_.ports.push_back({polarization, impedance, wave,
                             behind ? settings_->distance_after : settings_->distance_before});
    }
    describe(first, matched, differs);
    return {};
  }

  void close_lone_port(const Wave& spacer) {
    if (settings_->thickness) {
      cell_.spacer_delay = spacer.slowness * *settings_->thickness;
      cell_.spacer_admittance = spacer.admittance;
      data_.notes.push_back("The terms are the sheet alone. Put it " +
                            shown(*settings_->thickness, Dimension::length) +
                            " in front of a perfect conductor, on a layer of index " +
                            shown(settings_->index_after.value_or(1), Dimension::number) + '.');
    } else {
      cell_.ports.push_back(cell_.ports.front());
      data_.notes.emplace_back(
          "The terms stand for the sheet and its ground together, and let nothing through. For the "
          "sheet alone, give its spacer by --thickness and --index-after.");
    }
  }

  void describe(Polarization first, bool matched, bool differs) {
    data_.options.insert(data_.options.end(), {"thickness", "time-sign", "angle", "polarization",
                                               "index-before", "distance-before", "ports"});
    if (file_ports_ > 1) data_.options.emplace_back("distance-after");
    if (file_ports_ > 1 || settings_->thickness) data_.options.emplace_back("index-after");
    data_.notes.push_back(
        std::string("Port 1 is ") + (first == Polarization::tm ? "s (TM, Ez)" : "p (TE, Ey)") +
        (file_ports_ == 4 ? "." : ", and the sheet is taken to be isotropic in its plane."));
    if (matched) {
      data_.notes.emplace_back(
          "Each port is taken as matched to its plane wave, whatever the file's impedance.");
    } else if (differs && !settings_->matched_ports && !says("sheetwave")) {
      data_.notes.push_back(
          "The file's reference impedance, " +
          shown(network_.impedances[0], Dimension::resistance) +
          ", is taken as true. If the solver did not renormalise to it, give --ports matched.");
    }
  }

  std::optional<Refusal> judge_cell_thickness() {
    if (!settings_->thickness || file_ports_ == 1) return {};
    const double top = std::min(network_.frequencies.back(), settings_->highest_frequency);
    return judge_thickness(2 * std::numbers::pi * top * *settings_->thickness / speed_of_light, top,
                           data_);
  }

  [[nodiscard]] Measurement measurement(int sign) const {
    Measurement result{.ports = file_ports_, .time_sign = sign};
    const Polarization first = cell_.ports[0].polarization;
    if (cell_.ports.size() == 2) result.copies = {placements(first), placements(other(first), -1)};
    if (cell_.ports.size() == 4) {
      result.copies = {placements(first)};
      for (const Placement& placement : placements(other(first)))
        result.copies[0].push_back(placement);
    }
    for (std::size_t row = 0; row < network_.frequencies.size(); ++row) {
      if (!settings_->in_band(network_.frequencies[row])) continue;
      Square matrix = network_.matrices[row];
      if (sign < 0) matrix = matrix.conjugate().eval();
      if (matrix.rows() < std::ssize(cell_.ports))
        matrix = Square::Identity(2, 2) * Complex(matrix(0, 0));
      if (auto sample = retrieve(cell_, network_.frequencies[row], matrix))
        result.samples.push_back(*sample);
    }
    return result;
  }

  Network network_;
  const Settings* settings_;
  Index file_ports_;
  Cell cell_;
  Data data_;
};

}  // namespace

Outcome<Data> read_unit_cell(std::string_view name, std::string_view text,
                             const Settings& settings) {
  Outcome<Network> network = read_touchstone(name, text);
  if (network.error) return {.error = network.error};
  return CellReader(std::move(network.value), settings).read();
}

}  // namespace sheetwave::fit
