#include "certificate/general_certificate.hpp"

#include <ostream>

#include "certificate/lines.hpp"
#include "method/iteration.hpp"
#include "method/row_stream.hpp"

namespace fixbound {
namespace {

/// Writes nodes with their proofs. A certificate has one image for each point, so a node of the
/// trace may become an earlier one.
class NodeWriter {
 public:
  NodeWriter(std::ostream& out, const Hypotheses& model, int planned_nodes, const Control& control)
      : out_(out), model_(model), prover_(model, planned_nodes, control) {}

  /// For the next node of the trace.
  void write(const Node& node, const Row& point) {
    if (node.kind == Node::Kind::image) {
      numbers_.push_back(image(node.map, renumbered(point)));
      return;
    }
    Node near = node;
    near.center = number_of(node.center);
    prover_.add(near, {});
    numbers_.push_back(prover_.table().last_node());
    out_ << "node " << std::to_string(numbers_.back());
    if (node.kind == Node::Kind::drift) {
      out_ << " drift " << model_.map(node.map).name << '\n';
    } else {
      out_ << " within " << node.radius.exact() << " of " << std::to_string(near.center) << '\n';
    }
  }

  /// The node of the image of `point`, which is written if it is new.
  int image(int map, const Row& point) {
    for (const Image& known : images_) {
      if (known.map == map && is_same_row(known.point, point)) return known.node;
    }
    const auto gaps = prover_.add({.map = map}, point);
    const int node = prover_.table().last_node();
    images_.push_back({map, point, node});
    out_ << "node " << std::to_string(node) << " image " << model_.map(map).name;
    write_weights(out_, point, Version::two);
    for (const auto& [earlier, proof] : gaps) {
      write_proof(out_, "d " + node_word(earlier, Version::two) + " " + std::to_string(node), proof,
                  Version::two);
    }
    require_size_of_a_file(out_, "node " + std::to_string(node));
    return node;
  }

  /// Writes the proof of W(plus - minus), and returns that value.
  Rational prove(const std::string& subject, const Row& plus, const Row& minus) {
    const ProvedTransport proof = prover_.table().prove(plus, minus);
    write_proof(out_, subject, proof, Version::two);
    return proof.cost;
  }

  [[nodiscard]] Row renumbered(const Row& row) const {
    std::map<int, Real> weights;
    for (const Weight& weight : row) {
      Real& total = weights[number_of(weight.node)];
      total = total + weight.value;
    }
    Row made;
    for (auto& [node, value] : weights) {
      if (!value.is_zero()) made.push_back({node, std::move(value)});
    }
    return made;
  }

 private:
  struct Image {
    int map = 0;
    Row point;
    int node = 0;
  };

  [[nodiscard]] int number_of(int node) const {
    return node <= anchor_node ? node : numbers_.at(node - 1);
  }

  std::ostream& out_;
  const Hypotheses& model_;
  ProvingTable prover_;
  std::vector<int> numbers_;
  std::vector<Image> images_;
};

}  // namespace

GeneralCertificate::GeneralCertificate(const Method& scheme, int horizon, const Control& control,
                                       StatementUse use)
    : model_(scheme.model()), control_(control), passes_(horizon) {
  // The statement is printed from this run, and so the nodes must be this run's too.
  const Method written = as_written(scheme);
  trace_ = exact_trace(written, horizon, control);
  const Program program = written.program();
  Expansion run(program, model_, scheme.parameters(), horizon, Precision::exact());
  for (int n = program.first; n < horizon; ++n) {
    throw_if_interrupted();
    run.next();
  }
  Probe last = with_place([horizon] { return "step " + std::to_string(horizon); },
                          [&] { return run.probe(); });
  for (Node& node : last.nodes) {
    require_rational(node, horizon);
    trace_.nodes.push_back(std::move(node));
  }
  require_rational(last.vector, horizon);
  if (program.measure) measure_ = std::move(last.vector);

  std::optional<Statement> stated;
  if (horizon + 1 >= program.first_pass) stated = state_program(program, run, scheme, horizon, use);
  has_formulas_ = stated.has_value();
  if (stated) passes_ = std::max(horizon, run.last_pass());
  statement_ = stated ? std::move(*stated) : state_trace(trace_, model_, measure_);
}

void GeneralCertificate::write_head(std::ostream& out, std::string_view kind) const {
  const std::string horizon = std::to_string(trace_.horizon());
  out << "fixbound-certificate 2\nkind " << kind << '\n';
  write_statement(out, statement_, model_);
  out << "horizon " << horizon << "\npasses " << std::to_string(passes_) << '\n';
  if (statement_.measure) out << "measure " << *statement_.measure << '\n';
}

CertifiedValues GeneralCertificate::write(std::ostream& out) const {
  const std::string horizon = std::to_string(trace_.horizon());
  write_head(out, "general");

  NodeWriter nodes(out, model_, trace_.last_node() + 1, control_);
  for (const Node& node : trace_.nodes) {
    nodes.write(node, node.kind == Node::Kind::image ? trace_.point_of(node) : Row{});
  }
  const Row iterate = nodes.renumbered(trace_.rows.back());
  const int image = nodes.image(0, iterate);
  CertifiedValues values{nodes.prove("R " + horizon, all_on(image), iterate)};
  if (measure_) {
    Row plus = nodes.renumbered(*measure_);
    add_multiple(plus, 1, all_on(anchor_node), Precision::exact());
    values.measure = nodes.prove("M " + horizon, plus, all_on(anchor_node));
  }
  write_certificate_end(out);
  return values;
}

}  // namespace fixbound
