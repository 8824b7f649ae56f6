#include "filament/channel_set.hpp"

#include "model/response.hpp"

namespace sheetwave::detail::filament {

ChannelSet ChannelSet::excited(const Sheet& sheet, std::span<const Source> sources) noexcept {
  const Couplings coupled = couplings_of(sheet);
  Eigen::Array<bool, 4, 1> reached = Eigen::Array<bool, 4, 1>::Constant(false);
  for (const Source& source : sources) {
    const ChannelPair pair = channels_of(source.polarization);
    reached(pair.along_z) = reached(pair.along_y) = true;
  }
  // Between unequal media a current also changes the mean of its polarisation's other field.
  const bool lopsided = sheet.index_before != sheet.index_after;
  for (std::size_t pass = 0; pass < channel_count; ++pass) {
    for (int field = 0; field < 4; ++field) {
      if (!reached(field)) continue;
      reached = reached || coupled.col(field);
      if (lopsided) reached(3 - field) = true;
    }
  }
  ChannelSet set;
  set.ranks_.fill(channel_count);
  for (std::uint8_t channel = 0; channel < channel_count; ++channel) {
    if (reached(channel) && (coupled.row(channel).any() || coupled.col(channel).any())) {
      set.ranks_[channel] = set.size_;
      set.members_[set.size_++] = channel;
    }
  }
  return set;
}

ChannelSet ChannelSet::with(std::uint8_t extra) const noexcept {
  ChannelSet set = *this;
  set.size_ = 0;
  for (std::uint8_t channel = 0; channel < channel_count; ++channel) {
    if (!has(channel) && channel != extra) continue;
    set.ranks_[channel] = set.size_;
    set.members_[set.size_++] = channel;
  }
  return set;
}

}  // namespace sheetwave::detail::filament
