// Reads lines of "integrand, variable[, low, high]", and prints the microseconds and the result of Giac's integrate.
// Giac's own prompt would add milliseconds to each.
#include <giac/config.h>
#include <giac/gen.h>
#include <giac/intg.h>

#include <chrono>
#include <iostream>

int main() {
    giac::context context;
    for (std::string request; std::getline(std::cin, request);) {
        if (request.empty() || request[0] == '@') {
            std::cout << '\n' << request << std::endl;
            continue;
        }
        try {
            const giac::gen arguments = giac::eval(giac::gen(request, &context), 1, &context);
            const auto start = std::chrono::steady_clock::now();
            const giac::gen answer = giac::_integrate(arguments, &context);
            const std::chrono::duration<double, std::micro> taken = std::chrono::steady_clock::now() - start;
            // Errors come back as strings or vectors.
            const bool failed = answer.type == giac::_STRNG || answer.type == giac::_VECT;
            std::cout << "\n@@answer " << taken.count() << ' ' << (failed ? "failed" : answer.print(&context))
                      << std::endl;
        } catch (const std::exception& error) {
            std::cout << error.what() << std::endl;
        }
    }
}
