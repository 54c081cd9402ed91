// Usage: lemon ALGORITHM FILE RUNS. Prints the least cost and the fastest run in milliseconds.
// FILE holds 32-bit integers: the node count, the count of applicants, who are the last nodes and
// each supply one unit to node 0, then tail, head, lower bound, upper bound and cost for each arc.
#include <lemon/capacity_scaling.h>
#include <lemon/cost_scaling.h>
#include <lemon/network_simplex.h>
#include <lemon/smart_graph.h>

#include <algorithm>
#include <chrono>
#include <cstdint>
#include <fstream>
#include <iostream>
#include <string>

using Graph = lemon::SmartDigraph;

struct Problem {
  Graph graph;
  Graph::ArcMap<int> lower{graph}, upper{graph}, cost{graph};
  Graph::NodeMap<int> supply{graph};
};

void read(const char* path, Problem& problem) {
  std::ifstream file(path, std::ios::binary);
  int32_t counts[2], fields[5];
  file.read(reinterpret_cast<char*>(counts), sizeof counts);
  for (int node = 0; node < counts[0]; node++) {
    problem.supply[problem.graph.addNode()] = node >= counts[0] - counts[1] ? 1 : 0;
  }
  problem.supply[Graph::nodeFromId(0)] = -counts[1];
  while (file.read(reinterpret_cast<char*>(fields), sizeof fields)) {
    auto arc = problem.graph.addArc(Graph::nodeFromId(fields[0]), Graph::nodeFromId(fields[1]));
    problem.lower[arc] = fields[2];
    problem.upper[arc] = fields[3];
    problem.cost[arc] = fields[4];
  }
}

template <typename Solver>
int measure(const Problem& problem, int runs) {
  double fastest = 1e18;
  long long total = 0;
  for (int run = 0; run < runs; run++) {
    auto started = std::chrono::steady_clock::now();
    Solver solver(problem.graph);
    solver.lowerMap(problem.lower).upperMap(problem.upper);
    solver.costMap(problem.cost).supplyMap(problem.supply);
    if (solver.run() != Solver::OPTIMAL) return 1;
    std::chrono::duration<double, std::milli> took = std::chrono::steady_clock::now() - started;
    fastest = std::min(fastest, took.count());
    total = solver.template totalCost<long long>();
  }
  std::cout << total << " " << fastest << "\n";
  return 0;
}

int main(int argc, char** argv) {
  if (argc != 4) return 2;
  Problem problem;
  read(argv[2], problem);
  std::string algorithm = argv[1];
  int runs = std::stoi(argv[3]);
  if (algorithm == "network simplex") return measure<lemon::NetworkSimplex<Graph>>(problem, runs);
  if (algorithm == "cost scaling") return measure<lemon::CostScaling<Graph>>(problem, runs);
  if (algorithm == "capacity scaling") return measure<lemon::CapacityScaling<Graph>>(problem, runs);
  return 2;
}
