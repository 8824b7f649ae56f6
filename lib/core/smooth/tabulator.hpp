// From responses at complex frequency s to tables in time, in the core's units.
//
// A table is the series Σ W[n]·ζⁿ. That is sampled on a circle inside the unit one, where no pole
// or branch point comes near, and an FFT gives its terms. Two rules say what the series is to be:
//  - For a path that is in no loop, the response itself at ζ = exp(−s), under a window that is flat
//    over the band. It has no dispersion, and the price is a few rows before lag 0.
//  - Within a loop, Radau's convolution quadrature, which is causal and keeps a passive response
//    passive. See Lubich and Ostermann, Runge–Kutta methods for parabolic equations and
//    convolution quadrature (1993).
#pragma once

#include <cstddef>
#include <span>
#include <type_traits>

#include "base/complex_batch.hpp"
#include "base/fft.hpp"
#include "march/schedule.hpp"

namespace sheetwave::detail {

/// The window of the first rule, in radians per tick.
struct Passband {
  /// For tables that are good to `accuracy`.
  explicit Passband(double accuracy) noexcept;

  int margin;  ///< rows before lag 0
  double width;
  double edge;

  [[nodiscard]] double gain(double frequency) const noexcept;
};

/// How a table ends that is shorter than the run.
enum class Fade : std::uint8_t {
  none,
  late,     ///< whole for the first third, so that what dies away by then is untouched
  passive,  ///< by Bohman's window, whose spectrum is not negative
};

struct TableShape {
  std::size_t stages = 0;  ///< zero for the first rule
  std::size_t lags = 0;    ///< with the margin, under the first rule
  Fade fade = Fade::none;
  double accuracy = 0;
  bool noisy = false;       ///< the response's error is not smooth in s, so it is less damped
  std::size_t signals = 0;  ///< the batches that one evaluation gives
  std::size_t chunks = 1;   ///< the evaluations that cover all lanes
  std::size_t cost = 1;     ///< of one evaluation, counted in batches of wavenumbers
};

/// One lane of a table, in either precision, as [lag][stage][stage].
class TableColumn {
 public:
  TableColumn() = default;
  TableColumn(float* first, std::size_t stride) : single_(first), stride_(stride) {}
  TableColumn(double* first, std::size_t stride) : double_(first), stride_(stride) {}

  explicit operator bool() const { return stride_ > 0; }
  void set(std::size_t row, double value) const {
    if (single_ != nullptr) single_[row * stride_] = flushed(static_cast<float>(value));
    if (double_ != nullptr) double_[row * stride_] = flushed(value);
  }

 private:
  float* single_ = nullptr;
  double* double_ = nullptr;
  std::size_t stride_ = 0;
};

class Tabulator : public SetupTask {
 public:
  bool prepare() final;

 protected:
  Tabulator(Arena& scratch, const TableShape& shape);
  Tabulator(const Tabulator&) = default;
  Tabulator(Tabulator&&) = default;
  Tabulator& operator=(const Tabulator&) = default;
  Tabulator& operator=(Tabulator&&) = default;
  ~Tabulator() = default;

  /// A slice of any work that comes before evaluate(). Returns true while more remains.
  virtual bool prepare_response() = 0;
  /// Returns false if it has done only a slice, and is to be called again in the same way.
  virtual bool evaluate(Complex s, std::size_t chunk, std::span<ComplexBatch> signals) = 0;
  /// Empty for a lane that is only padding.
  [[nodiscard]] virtual TableColumn column(std::size_t signal, std::size_t lane) const = 0;

 private:
  void set_passband() const;
  void set_quadrature() const;
  void set_series(std::size_t signal, std::size_t entry, std::size_t first_lane) const;
  void transform(std::size_t signal, std::size_t entry) const;

  TableShape shape_;
  std::size_t order_;  ///< of a block
  Fft<double> fft_;
  double damping_;  ///< per lag: −log |ζ|
  std::size_t points_;
  // At each point, the series is Σ left · response(rate) · right over `order_` rates.
  std::span<Complex> rates_;
  std::span<Complex> left_, right_;
  std::span<ComplexBatch> responses_;  ///< [point][rate][signal]
  std::span<std::uint32_t> slots_;
  std::span<double> gains_;  ///< at each lag
  std::span<double> work_;
  bool ready_ = false;
  std::size_t chunk_ = 0;
  std::size_t evaluated_ = 0;
  std::size_t transformed_ = 0;
};

/// `Response` has prepare() and evaluate(), and `Columns` is called as column() is.
template <class Response, class Columns>
class Tabulation final : public Tabulator {
 public:
  template <class... Arguments>
  Tabulation(Arena& scratch, const TableShape& shape, const Columns& columns,
             const Arguments&... arguments)
      : Tabulator(scratch, shape),
        response_(scratch.create<Response>(arguments...)),
        columns_(columns) {}

 private:
  bool prepare_response() override { return response_->prepare(); }
  bool evaluate(Complex s, std::size_t chunk, std::span<ComplexBatch> signals) override {
    if constexpr (std::is_void_v<decltype(response_->evaluate(s, chunk, signals))>) {
      response_->evaluate(s, chunk, signals);
      return true;
    } else {
      return response_->evaluate(s, chunk, signals);
    }
  }
  [[nodiscard]] TableColumn column(std::size_t signal, std::size_t lane) const override {
    return columns_(signal, lane);
  }

  Response* response_;
  Columns columns_;
};

/// Has the tables filled from Response(scratch, arguments...) when their turn comes.
template <class Response, class Columns, class... Arguments>
void tabulate(Schedule& schedule, Arena& arena, const TableShape& shape, Columns columns,
              Arguments... arguments) {
  if (shape.signals == 0) return;
  schedule.defer(arena, [=](Arena& scratch) -> SetupTask* {
    return scratch.create<Tabulation<Response, Columns>>(shape, columns, arguments...);
  });
}

}  // namespace sheetwave::detail
