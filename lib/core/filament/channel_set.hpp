// The channels that a march carries: only those that can be excited.
#pragma once

#include <array>
#include <cstdint>
#include <span>

#include "base/arena.hpp"
#include "base/channels.hpp"

namespace sheetwave::detail::filament {

/// The Poynting vectors of the sheet's two faces differ by what the currents radiate, and share
/// this. Both arguments give a value for a channel.
template <class Scattered, class Currents>
[[nodiscard]] double onward_flux(const Scattered& scattered, const Currents& currents) {
  const auto crossed = [](const auto& of) { return of(jy) * of(kz) - of(jz) * of(ky); };
  return crossed(scattered) + crossed(currents) / 4;
}

/// A set of channels, in ascending order.
class ChannelSet {
 public:
  /// Those that `sources` drive or the sheet converts to, less those that the sheet ignores.
  [[nodiscard]] static ChannelSet excited(const Sheet& sheet,
                                          std::span<const Source> sources) noexcept;

  /// This set and one more channel.
  [[nodiscard]] ChannelSet with(std::uint8_t extra) const noexcept;

  [[nodiscard]] const std::uint8_t* begin() const { return members_.data(); }
  [[nodiscard]] const std::uint8_t* end() const { return members_.data() + size_; }
  [[nodiscard]] std::size_t size() const { return size_; }
  /// A member's place in the set; channel_count for any other channel.
  [[nodiscard]] std::size_t rank(std::size_t channel) const { return ranks_[channel]; }
  [[nodiscard]] bool has(std::size_t channel) const { return rank(channel) < size_; }

 private:
  std::array<std::uint8_t, channel_count> members_{};
  std::array<std::uint8_t, channel_count> ranks_{};
  std::uint8_t size_ = 0;
};

/// An array for each channel of a set.
template <class Real>
class ChannelArrays {
 public:
  ChannelArrays() = default;
  ChannelArrays(Arena& arena, ChannelSet channels, std::size_t length)
      : channels_(channels), length_(length), values_(arena.array<Real>(length, channels.size())) {}

  /// `channel` must be in the set.
  [[nodiscard]] std::span<Real> operator[](std::size_t channel) const {
    return values_.subspan(channels_.rank(channel) * length_, length_);
  }
  [[nodiscard]] std::span<Real> all() const { return values_; }
  [[nodiscard]] const ChannelSet& channels() const { return channels_; }

  /// The value of any channel: zero for one outside the set.
  [[nodiscard]] double value(std::size_t channel, std::size_t index) const {
    return channels_.has(channel) ? static_cast<double>((*this)[channel][index]) : 0;
  }

  void clear() const {
    for (Real& value : values_) value = 0;
  }

 private:
  ChannelSet channels_;
  std::size_t length_ = 0;
  std::span<Real> values_;
};

}  // namespace sheetwave::detail::filament
