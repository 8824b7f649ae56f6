// The incident field on a lattice, step by step.
#pragma once

#include <span>

#include "march/channels.hpp"
#include "smooth/currents.hpp"

namespace sheetwave::detail {

/// A line is a current on a plane of its own, and reaches the sheet as the sheet reaches a probe.
template <class Real>
class LineDrive {
 public:
  LineDrive(Arena& arena, const Context& context, const Lattice<Real>& lattice,
            const ChannelSet& channels, const Source& source);

  bool prepare() { return links_.empty() ? false : tabulator_.prepare(); }
  void reset();
  void add(const Context& context, double time, const ChannelArrays<Real>& spectra);

 private:
  struct Link {
    std::uint8_t field;
    Real factor;
    SpectralConvolution<Real> convolution;
  };

  const Source* source_;
  Tabulator<Real, WaveSymbols> tabulator_;
  History<Real> current_;
  std::span<Link> links_;
  std::span<Real> weights_;
};

/// The z component of a beam or plane wave at the sites: a sum of rays, each with its own delay.
template <class Real>
class WaveDrive {
 public:
  WaveDrive(Arena& arena, const Context& context, const Lattice<Real>& lattice,
            const Source& source);

  [[nodiscard]] const Source& source() const { return *source_; }
  void add(const Context& context, double time, Real factor, std::span<Real> sites) const;

 private:
  const Source* source_;
  double first_delay_ = 0;
  double delay_step_ = 0;  ///< between rays; if zero, they are all merged into one
  std::size_t rays_ = 0;
  /// A ray lights all sites of a periodic lattice, but only its own point of an open one.
  std::size_t first_point_ = 0;
  std::span<Real> patterns_;
  bool pointwise_ = false;
};

template <class Real>
class Drive {
 public:
  Drive(Arena& arena, const Context& context, const Lattice<Real>& lattice,
        const Currents<Real>& currents, const Tabulator<Real, SheetSymbols>& self);

  /// The incident field is the sum of these two.
  ChannelArrays<Real> spectra;
  ChannelArrays<Real> sites;

  bool prepare();
  void reset();
  void advance(double time);

 private:
  struct Launch {
    Emitter emitter;
    SpectralConvolution<Real> convolution;
  };

  void add_plane_wave(const WaveDrive<Real>& wave, double time) const;
  void launch_beams(const Launch& launch, double time) const;

  const Context* context_;
  const Lattice<Real>* lattice_;
  const Currents<Real>* currents_;
  const Tabulator<Real, SheetSymbols>* self_;
  std::span<LineDrive<Real>> lines_;
  std::span<WaveDrive<Real>> waves_;
  std::span<Launch> launches_;
  std::span<Real> site_work_, spectrum_work_;
  std::size_t prepared_lines_ = 0;
};

}  // namespace sheetwave::detail
