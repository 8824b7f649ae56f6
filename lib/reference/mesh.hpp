// One period of y, cut into elements that shrink geometrically towards each edge. With polynomials
// of rising degree on them, any edge's singularity or boundary layer converges exponentially
// (Babuška and Guo's h-p method). Lengths are in m.
#pragma once

#include <cstddef>
#include <vector>

namespace sheetwave::reference {

/// A place that must be a node.
struct Mark {
  double y = 0;
  double size = 0;  ///< of the elements beside it
};

class Mesh {
 public:
  Mesh() = default;
  /// Covers the period from `start`.
  Mesh(double start, double period, std::vector<Mark> marks);

  /// Cuts each element into as many equal parts as `parts_of` says.
  template <class Count>
  void subdivide(Count parts_of) {
    std::vector<double> finer{nodes_.front()};
    for (std::size_t element = 0; element < size(); ++element) {
      const int parts = parts_of(element);
      for (int part = 1; part < parts; ++part)
        finer.push_back(nodes_[element] + length(element) * part / parts);
      finer.push_back(nodes_[element + 1]);
    }
    nodes_ = std::move(finer);
  }

  /// The number of elements. Element e lies between nodes e and e + 1.
  [[nodiscard]] std::size_t size() const { return nodes_.size() - 1; }
  [[nodiscard]] double period() const { return period_; }
  [[nodiscard]] double node(std::size_t index) const { return nodes_[index]; }
  [[nodiscard]] double length(std::size_t element) const {
    return nodes_[element + 1] - nodes_[element];
  }
  [[nodiscard]] double middle(std::size_t element) const {
    return nodes_[element] + length(element) / 2;
  }
  /// The node nearest to `y`, or to its image in this period.
  [[nodiscard]] std::size_t node_at(double y) const;
  /// From one node towards +y to another, which may lie in the next period.
  [[nodiscard]] double gap(std::size_t from, std::size_t to) const;

 private:
  [[nodiscard]] double image(double y) const;

  double period_ = 0;
  std::vector<double> nodes_;
};

}  // namespace sheetwave::reference
