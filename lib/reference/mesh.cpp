#include "mesh.hpp"

#include <algorithm>
#include <cmath>

namespace sheetwave::reference {
namespace {

/// Each node is this many times as far from its mark as the one before.
constexpr double growth = 5;

/// The distances from a mark of the nodes that lie before `half`.
std::vector<double> graded(double size, double half) {
  std::vector<double> distances;
  for (double distance = half; distance > size;) distances.push_back(distance /= growth);
  return distances;
}

}  // namespace

Mesh::Mesh(double start, double period, std::vector<Mark> marks) : period_(period), nodes_{start} {
  for (Mark& mark : marks) mark.y = image(mark.y);
  marks.push_back({start, period});
  marks.push_back({start + period, period});
  // A mark near an edge needs elements no longer than its distance from that edge.
  const auto size_at = [&](double y) {
    double size = period;
    for (const Mark& mark : marks)
      size = std::min(size, mark.size + 2 * std::abs(std::remainder(y - mark.y, period)));
    return size;
  };
  // Of marks that differ only by rounding, as the edges of strips that touch do, one is enough.
  std::vector<double> places;
  places.reserve(marks.size());
  for (const Mark& mark : marks) places.push_back(mark.y);
  std::sort(places.begin(), places.end());
  const auto same = [&](double a, double b) {
    return b - a < 1e-2 * std::min(size_at(a), 1e-7 * period);
  };
  places.erase(std::unique(places.begin(), places.end(), same), places.end());
  places.back() = start + period;

  for (std::size_t index = 1; index < places.size(); ++index) {
    const double low = places[index - 1];
    const double high = places[index];
    const double half = (high - low) / 2;
    const std::vector<double> rising = graded(size_at(low), half);
    const std::vector<double> falling = graded(size_at(high), half);
    for (std::size_t left = rising.size(); left-- > 0;) nodes_.push_back(low + rising[left]);
    if (std::min(size_at(low), size_at(high)) < 2 * half) nodes_.push_back(low + half);
    for (const double distance : falling) nodes_.push_back(high - distance);
    nodes_.push_back(high);
  }
}

double Mesh::image(double y) const {
  return y - period_ * std::floor((y - nodes_.front()) / period_);
}

std::size_t Mesh::node_at(double y) const {
  const auto nearer = [own = image(y)](double a, double b) {
    return std::abs(a - own) < std::abs(b - own);
  };
  return static_cast<std::size_t>(std::min_element(nodes_.begin(), nodes_.end(), nearer) -
                                  nodes_.begin());
}

double Mesh::gap(std::size_t from, std::size_t to) const {
  // In this order, neighbours across the period's end are exactly no distance apart.
  return to >= from ? nodes_[to] - nodes_[from]
                    : (nodes_.back() - nodes_[from]) + (nodes_[to] - nodes_.front());
}

}  // namespace sheetwave::reference
