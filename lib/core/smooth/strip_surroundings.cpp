#include "smooth/strip_surroundings.hpp"

namespace sheetwave::detail {

StripSurroundings::StripSurroundings(Arena& scratch, const Layout& layout,
                                     const Strips& strips) noexcept
    : layout_(&layout), stack_(scratch, layout), ports_(scratch.array<StripPort>(strips.ports())) {
  if (ports_.empty()) return;
  const auto set_port = [&](const StripBlock& block) {
    ports_[block.port] = {block.strip, stack_.surroundings().plane_at(block.strip->x),
                          block.channel};
  };
  strips.for_each_block(set_port, 1);
}

ComplexBatch StripSurroundings::tune(Complex s, const ComplexBatch& wavenumbers,
                                     double direction) noexcept {
  const ComplexBatch slanted = affine(direction, wavenumbers, Complex(0, layout_->slowness) * s);
  if (direction > 0 || is_slanted()) stack_.tune(s, slanted);
  return slanted;
}

void StripSurroundings::excite(std::size_t port, const ComplexBatch& current) noexcept {
  excited_ = port;
  current_ = current;
  stack_.excite(emitter_of(ports_[port].plane, ports_[port].channel, current_), 0);
}

Tangential StripSurroundings::field_on(Plane plane, Polarization polarization,
                                       int side) const noexcept {
  const Emitter emitter = emitter_of(ports_[excited_].plane, ports_[excited_].channel, current_);
  Tangential sum;
  if (polarization == emitter.polarization)
    stack_.surroundings().add_field(emitter, plane, side, sum);
  stack_.add_field(polarization, plane, side, sum);
  return sum;
}

ComplexBatch StripSurroundings::field_at(std::size_t port) const noexcept {
  const StripPort& own = ports_[port];
  return field_of(field_on(own.plane, polarization_of(own.channel)), own.channel);
}

ComplexBatch StripSurroundings::signal(std::size_t index) const noexcept {
  if (index < layout_->currents) return stack_.current(index);
  const Port port = layout_->port(index - layout_->currents);
  return field_of(
      field_on(stack_.surroundings().plane_at(port.x), polarization_of(port.channel), port.side),
      port.channel);
}

}  // namespace sheetwave::detail
