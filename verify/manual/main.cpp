#include <iostream>
#include <string>

#include "manual/pages.hpp"

int main(int count, char** words) {
  const std::string page = count == 2 ? words[1] : "";
  if (page == "man") {
    fixbound::write_man_page(std::cout);
  } else if (page == "checker-man") {
    fixbound::write_checker_man_page(std::cout, std::cin);
  } else if (page == "bash") {
    fixbound::write_bash_completion(std::cout);
  } else {
    std::cerr << "Usage: fixbound-manual man | bash | checker-man <HELP\n";
    return 2;
  }
  return std::cout.flush() ? 0 : 1;
}
