// The field of the patterned sheets' currents. At each complex frequency, Galerkin's method solves
// Y⁻¹·j − R·j = u, where R gives the field of a current in the background, and u is the source's.
// A current is exp(i·shift·y) times a periodic function.
#include <Eigen/LU>
#include <algorithm>
#include <cmath>
#include <memory>
#include <numbers>
#include <optional>

#include "element_basis.hpp"
#include "fourier_modes.hpp"
#include "part.hpp"
#include "pattern.hpp"
#include "sheetwave/reference/quadrature.hpp"

namespace sheetwave::reference {
namespace {

using Eigen::Index;
using Eigen::MatrixXcd;
using Eigen::VectorXcd;

/// Y⁻¹. A current that Y cannot carry meets an impedance that keeps it below the solution's error.
Eigen::Matrix4cd impedance_of(const ChannelMatrix& admittance) {
  Eigen::Matrix4cd matrix;
  for (std::size_t row = 0; row < 4; ++row) {
    const auto index = static_cast<Index>(row);
    matrix.row(index) = Eigen::RowVector4cd::Map(admittance[row].data());
    matrix(index, index) += 1e-8 * std::abs(admittance[row][row]) + 1e-14;
  }
  return Eigen::PartialPivLU<MatrixXcd>(matrix).solve(MatrixXcd::Identity(4, 4));
}

class Galerkin {
 public:
  Galerkin(const Problem& problem, const Illumination& light, Pattern pattern, double lead)
      : light_(light),
        waves_(light.stack()),
        pattern_(std::move(pattern)),
        sum_(pattern_.mesh(), pattern_.orders()),
        probes_(problem.probes),
        lead_(lead) {
    for (const Current& current : pattern_.currents()) {
      add_basis(basis_, current, offsets_.back(), pattern_.mesh().size());
      offsets_.push_back(offsets_.back() + size_of(current));
    }
  }

  /// In plane waves.
  [[nodiscard]] double cost() const {
    const auto size = static_cast<double>(offsets_.back());
    const auto orders = static_cast<double>(sum_.low_orders());
    const auto probes = static_cast<double>(probes_.size());
    return pattern_.repeats() * size * (size + 6 * probes) * (size / 3 + orders + 300) / 50;
  }

  void add(Complex s, std::span<Phasors> fields) {
    light_.set_frequency(s);
    waves_.set_frequency(s);
    const MatrixXcd impedance = material(s);
    const bool slanted = pattern_.is_periodic() && light_.source().kind == SourceKind::plane;
    const double step = 2 * std::numbers::pi / (pattern_.repeats() * pattern_.mesh().period());
    // A line or a beam is a sum of periodic rows of its like, with all shifts of phase.
    for (double row = 0; row < pattern_.repeats(); ++row) {
      const Complex shift =
          slanted ? light_.slant(s) : step * (row - std::floor(pattern_.repeats() / 2));
      read_probes(weights_at(s, shift, impedance), shift, fields);
    }
  }

  /// Under a plane wave, over one period.
  [[nodiscard]] std::vector<SteadyCurrent> currents_at(Complex s) {
    light_.set_frequency(s);
    waves_.set_frequency(s);
    const Complex shift = light_.slant(s);
    const VectorXcd weights = weights_at(s, shift, material(s));
    const Mesh& mesh = pattern_.mesh();
    std::vector<SteadyCurrent> nodes;
    Index first = 0;
    for (const Current& current : currents()) {
      for (const Support& element : current.elements) {
        const double length = mesh.length(element.first);
        for (const GaussNode& node : gauss_rule()) {
          const double y = mesh.node(element.first) + length * node.position;
          nodes.push_back({{waves_.stack().planes()[current.plane], y}});
          nodes.back().moments[current.channel] =
              length * node.weight / mesh.period() * std::exp(Complex(0, y) * shift) *
              weights.segment(first, element.degree + 1)
                  .cwiseProduct(legendre(element.degree, 2 * node.position - 1))
                  .sum();
        }
        first += element.degree + 1;
      }
    }
    return nodes;
  }

 private:
  [[nodiscard]] VectorXcd weights_at(Complex s, Complex shift, const MatrixXcd& impedance) {
    sample_background(s, shift);
    return solved(impedance + stiffness(s, shift) - radiation(), drive(s, shift));
  }

  [[nodiscard]] const std::vector<Current>& currents() const { return pattern_.currents(); }
  [[nodiscard]] Index size(std::size_t current) const {
    return offsets_[current + 1] - offsets_[current];
  }
  [[nodiscard]] std::vector<Support> point_at(double y) const {
    const std::size_t node = pattern_.mesh().node_at(y);
    return {{node, node, 0}};
  }

  /// Where a current's polynomials on an element start, if it has any there.
  [[nodiscard]] std::optional<Index> place_of(std::size_t current, const Support& element) const {
    Index place = offsets_[current];
    for (const Support& own : currents()[current].elements) {
      if (own == element) return place;
      place += own.degree + 1;
    }
    return std::nullopt;
  }

  [[nodiscard]] MatrixXcd material(Complex s) const {
    MatrixXcd matrix = MatrixXcd::Zero(offsets_.back(), offsets_.back());
    for (std::size_t test = 0; test < currents().size(); ++test) {
      for (const Support& element : currents()[test].elements)
        add_material(matrix, test, element, s);
    }
    return matrix;
  }

  void add_material(MatrixXcd& matrix, std::size_t test, const Support& element, Complex s) const {
    const Current& own = currents()[test];
    const double length = pattern_.mesh().length(element.first);
    const Index count = element.degree + 1;
    const Index row = place_of(test, element).value_or(0);
    for (const GaussNode& node : gauss_rule()) {
      const double y = pattern_.mesh().node(element.first) + length * node.position;
      const Eigen::Matrix4cd impedance = impedance_of(pattern_.admittance_at(own.plane, y, s));
      const Eigen::VectorXd values = legendre(element.degree, 2 * node.position - 1);
      const Eigen::MatrixXd overlap = length * node.weight * values * values.transpose();
      for (std::size_t trial = 0; trial < currents().size(); ++trial) {
        const Current& other = currents()[trial];
        const std::optional<Index> column = place_of(trial, element);
        if (other.plane != own.plane || !column) continue;
        matrix.block(row, *column, count, count) +=
            impedance(static_cast<Index>(own.channel), static_cast<Index>(other.channel)) * overlap;
      }
    }
  }

  /// A nonlocal term adds k² times some factor to the impedance along y: that factor times the
  /// product of two functions' slopes.
  [[nodiscard]] MatrixXcd stiffness(Complex s, Complex shift) const {
    MatrixXcd matrix = MatrixXcd::Zero(offsets_.back(), offsets_.back());
    for (std::size_t index = 0; index < currents().size(); ++index) {
      const Current& own = currents()[index];
      for (const Support& element : own.elements) {
        const double middle = pattern_.mesh().middle(element.first);
        const double k = 1e3 * std::abs(s) / speed_of_light;
        const auto channel = static_cast<Index>(own.channel);
        const Complex factor =
            (impedance_of(pattern_.admittance_at(own.plane, middle, s, k)) -
             impedance_of(pattern_.admittance_at(own.plane, middle, s)))(channel, channel) /
            (k * k);
        if (factor == 0.0 || !own.is_continuous()) continue;
        const Index place = place_of(index, element).value_or(0);
        matrix.block(place, place, element.degree + 1, element.degree + 1) =
            factor * slope_products(element.degree, pattern_.mesh().length(element.first), shift);
      }
    }
    return matrix;
  }

  /// Finds what each current makes on the others' planes and at the probes, at all wavenumbers.
  void sample_background(Complex s, Complex shift) {
    const std::vector<Complex>& wavenumbers = sum_.wavenumbers();
    const auto count = static_cast<Index>(currents().size());
    responses_.assign(currents().size(),
                      MatrixXcd(std::ssize(wavenumbers), count + 6 * std::ssize(probes_)));
    for (Index row = 0; row < std::ssize(wavenumbers); ++row) {
      const Complex k = shift + wavenumbers[static_cast<std::size_t>(row)];
      waves_.set_wavenumber(k);
      for (std::size_t trial = 0; trial < currents().size(); ++trial) {
        Tangential unit{};
        unit[currents()[trial].channel] = 1;
        waves_.add_currents(currents()[trial].plane, unit);
        waves_.solve();
        Index column = 0;
        for (const Current& test : currents())
          responses_[trial](row, column++) = waves_.mean_fields(test.plane)[test.channel];
        for (const Probe& probe : probes_) {
          const double x = probe.position.x;
          Phasors fields{};
          add_fields(fields, waves_.fields(waves_.stack().region_at(x), x), 1,
                     Complex(0, speed_of_light) * k / s);
          for (const Complex field : fields) responses_[trial](row, column++) = field;
        }
      }
    }
  }

  [[nodiscard]] MatrixXcd radiation() {
    MatrixXcd matrix(offsets_.back(), offsets_.back());
    for (std::size_t test = 0; test < currents().size(); ++test) {
      for (std::size_t trial = 0; trial < currents().size(); ++trial) {
        matrix.block(offsets_[test], offsets_[trial], size(test), size(trial)) =
            sum_.integrals(currents()[test].elements, currents()[trial].elements,
                           responses_[trial].col(static_cast<Index>(test)));
      }
    }
    return matrix;
  }

  [[nodiscard]] VectorXcd drive(Complex s, Complex shift) {
    return light_.source().kind == SourceKind::plane ? plane_drive(s, shift)
                                                     : local_drive(s, shift);
  }

  [[nodiscard]] VectorXcd plane_drive(Complex s, Complex shift) {
    VectorXcd tested(offsets_.back());
    const Complex k = light_.slant(s) - shift;
    light_.set_wavenumber(light_.slant(s));
    Index row = 0;
    for (const Current& current : currents()) {
      for (const Support& element : current.elements) {
        const Complex exponent = s * lead_ + Complex(0, pattern_.mesh().node(element.first)) * k;
        tested.segment(row, element.degree + 1) =
            light_.mean_fields(current.plane, exponent)[current.channel] *
            element_moments(element.degree, pattern_.mesh().length(element.first), k);
        row += element.degree + 1;
      }
    }
    return tested;
  }

  [[nodiscard]] VectorXcd local_drive(Complex s, Complex shift) {
    const std::vector<Complex>& wavenumbers = sum_.wavenumbers();
    MatrixXcd spectra = MatrixXcd::Zero(std::ssize(wavenumbers), std::ssize(currents()));
    // A beam lies within the low orders.
    const Index rows =
        light_.source().kind == SourceKind::beam ? sum_.low_orders() : spectra.rows();
    const Complex exponent = s * lead_ - Complex(0, light_.origin().y) * shift;
    for (Index row = 0; row < rows; ++row) {
      const Complex k = shift + wavenumbers[static_cast<std::size_t>(row)];
      light_.set_wavenumber(k);
      Index column = 0;
      for (const Current& current : currents()) {
        spectra(row, column++) = light_.amplitude(k) / pattern_.repeats() *
                                 light_.mean_fields(current.plane, exponent)[current.channel];
      }
    }
    VectorXcd tested(offsets_.back());
    for (std::size_t test = 0; test < currents().size(); ++test) {
      tested.segment(offsets_[test], size(test)) =
          sum_.integrals(currents()[test].elements, point_at(light_.origin().y),
                         spectra.col(static_cast<Index>(test)));
    }
    return tested;
  }

  /// The weight of each polynomial.
  [[nodiscard]] VectorXcd solved(const MatrixXcd& matrix, const VectorXcd& tested) const {
    const MatrixXcd system = combined(basis_, combined(basis_, matrix));
    // The elements' sizes span many decades.
    const Eigen::VectorXd scale = system.diagonal().cwiseAbs().cwiseSqrt().cwiseInverse();
    const MatrixXcd right = scale.asDiagonal() * combined(basis_, tested).transpose();
    const MatrixXcd amounts =
        Eigen::PartialPivLU<MatrixXcd>(scale.asDiagonal() * system * scale.asDiagonal())
            .solve(right);
    VectorXcd weights = VectorXcd::Zero(tested.size());
    for (Index function = 0; function < scale.size(); ++function) {
      for (const auto& [row, weight] : basis_[static_cast<std::size_t>(function)])
        weights[row] += weight * scale[function] * amounts(function);
    }
    return weights;
  }

  void read_probes(const VectorXcd& weights, Complex shift, std::span<Phasors> fields) {
    for (std::size_t index = 0; index < 6 * probes_.size(); ++index) {
      const Probe& probe = probes_[index / 6];
      if (probe.field == Field::incident ||
          (probe.components & bit(static_cast<Component>(index % 6))) == 0)
        continue;
      for (std::size_t trial = 0; trial < currents().size(); ++trial) {
        const VectorXcd row =
            sum_.integrals(point_at(probe.position.y), currents()[trial].elements,
                           responses_[trial].col(static_cast<Index>(currents().size() + index)))
                .transpose();
        fields[index / 6][index % 6] +=
            std::exp(Complex(0, probe.position.y) * shift) *
            row.cwiseProduct(weights.segment(offsets_[trial], size(trial))).sum();
      }
    }
  }

  Illumination light_;
  StackWaves waves_;
  Pattern pattern_;
  FloquetSum sum_;
  std::span<const Probe> probes_;
  double lead_;
  std::vector<Index> offsets_{0};  ///< of each current's polynomials, and their number
  std::vector<Combination> basis_;
  /// For each current: [wavenumber][each current, then each probe's components].
  std::vector<MatrixXcd> responses_;
};

/// s: how long a plane wave takes from x = 0 to the sample.
double to_first_plane(const Illumination& light) {
  return std::cos(light.source().angle) * light.stack().planes().front() *
         light.stack().front_index(0) / speed_of_light;
}

/// s: how long after the pulse's own time the patterned sheets' field can first be at a probe.
double lead_of(const Problem& problem, const Illumination& light) {
  if (light.source().kind != SourceKind::plane) return light.lead();
  const double sine = std::sin(light.source().angle);
  double along = unbounded;
  for (const Probe& probe : problem.probes) along = std::min(along, sine * probe.position.y);
  if (std::isinf(common_period(problem))) {
    along = unbounded;
    for (const Sheet& sheet : sheets_of(problem)) {
      if (!is_uniform(sheet))
        along = std::min(along, sine * sheet.center - std::abs(sine) * sheet.width / 2);
    }
  }
  return along * light.stack().front_index(0) / speed_of_light + to_first_plane(light);
}

}  // namespace

Part pattern_part(const Problem& problem, const Excitation& excitation) {
  if (common_period(problem) == 0) return {};
  const Illumination light(problem, excitation);
  const double lead = lead_of(problem, light);
  Part part = causal_part(problem.run, excitation, lead);
  if (part.contour.count == 0) return part;
  if (std::optional<Part> smooth = with_fourier_modes(part, problem, light, lead)) return *smooth;
  Pattern pattern(problem, light, part.contour, problem.run.end - part.onset);
  part.cost = unbounded;
  if (!pattern.feasible()) return part;
  if (pattern.currents().empty()) return {};
  const auto solver = std::make_shared<Galerkin>(problem, light, std::move(pattern), lead);
  part.cost = solver->cost();
  part.add = [solver](Complex s, std::span<Phasors> fields) { solver->add(s, fields); };
  return part;
}

std::vector<std::vector<SteadyCurrent>> pattern_currents(const Problem& problem,
                                                         const Excitation& excitation,
                                                         std::span<const double> frequencies) {
  const Illumination light(problem, excitation);
  const double span = excitation.times.high - excitation.times.low;
  Pattern pattern(problem, light,
                  causal_contour(excitation.source.pulse,
                                 std::isfinite(span) ? span : -2 * excitation.times.low),
                  0);
  if (!pattern.feasible()) return {};
  std::vector<std::vector<SteadyCurrent>> currents(frequencies.size());
  if (pattern.currents().empty()) return currents;
  Galerkin solver(problem, light, std::move(pattern), to_first_plane(light));
  if (solver.cost() * static_cast<double>(frequencies.size()) > work_limit) return {};
  // A trace of damping keeps a Rayleigh anomaly finite.
  for (std::size_t index = 0; index < frequencies.size(); ++index)
    currents[index] =
        solver.currents_at(2 * std::numbers::pi * frequencies[index] * Complex(1e-12, 1));
  return currents;
}

}  // namespace sheetwave::reference
