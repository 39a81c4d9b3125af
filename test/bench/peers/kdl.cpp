// Times Orocos KDL on the problems that `kdl.ts` writes to standard input, and prints one line of JSON.
#include <ctime>
#include <iostream>
#include <kdl/chainfksolverpos_recursive.hpp>
#include <kdl/chainiksolverpos_lma.hpp>
#include <kdl/chainiksolvervel_wdls.hpp>
#include <vector>

using namespace KDL;

static double number() {
  double value;
  std::cin >> value;
  return value;
}

static Vector readVector() {
  Vector vector;
  for (int i = 0; i < 3; i++) vector[i] = number();
  return vector;
}

static Frame readPose() {
  Frame pose;
  pose.p = readVector();
  for (double& entry : pose.M.data) entry = number();
  return pose;
}

static JntArray readJoints(int count) {
  JntArray joints(count);
  for (int i = 0; i < count; i++) joints(i) = number();
  return joints;
}

// Processor time in microseconds, of the second of two passes.
template <typename Pass>
static double timeWarm(Pass pass) {
  pass();
  const std::clock_t start = std::clock();
  pass();
  return 1e6 * (std::clock() - start) / CLOCKS_PER_SEC;
}

int main() {
  const int count = number();
  // The first joint's origin is at the base. A KDL segment turns first, and then leads to the next.
  Chain chain;
  const Frame first = readPose();
  for (int i = 0; i < count; i++) {
    const Frame next = readPose();
    const Joint joint = i > 0 ? Joint(Joint::RotZ) : Joint(first.p, first.M.UnitZ(), Joint::RotAxis);
    chain.addSegment(Segment(joint, i > 0 ? next : first * next));
  }

  std::vector<std::pair<JntArray, Twist>> steps(number());
  for (auto& [joints, twist] : steps) {
    joints = readJoints(count);
    twist.vel = readVector();
    twist.rot = readVector();
  }
  std::vector<std::pair<JntArray, Frame>> targets(number());
  for (auto& [near, target] : targets) {
    near = readJoints(count);
    target = readPose();
  }

  ChainFkSolverPos_recursive forward(chain);
  ChainIkSolverVel_wdls velocity(chain);
  ChainIkSolverPos_LMA inverse(chain);
  Frame pose;
  JntArray speeds(count), solution(count);
  const double stepTime = timeWarm([&] {
    for (const auto& [joints, twist] : steps) {
      forward.JntToCart(joints, pose);
      velocity.CartToJnt(joints, twist, speeds);
    }
  });
  int solved = 0;
  const double ikTime = timeWarm([&] {
    solved = 0;
    for (const auto& [near, target] : targets) solved += inverse.CartToJnt(near, target, solution) == 0;
  });

  std::cout.precision(17);
  std::cout << "{\"step\":" << stepTime / steps.size() << ",\"ik\":" << ikTime / targets.size()
            << ",\"solved\":" << solved << ",\"lastSpeeds\":[";
  for (int i = 0; i < count; i++) std::cout << (i ? "," : "") << speeds(i);
  std::cout << "]}\n";
}
