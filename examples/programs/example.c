/* cc -std=c99 example.c $(pkg-config --cflags --libs antideriv-c) */
#include <antideriv/antideriv.h>
#include <stdio.h>

/* Prints a field with the conditions under which it holds, and frees the result. Gives 1 if there is no such field. */
static int show(antideriv_result* result, const char* field) {
    const char* value = antideriv_get(result, field, 0);
    const int failed = value == NULL;
    if (failed) {
        const char* message = antideriv_get(result, "message", 0);
        fprintf(stderr, "%s: %s\n", antideriv_get(result, "status", 0), message ? message : "no answer");
    } else {
        const char* condition;
        printf("%s", value);
        for (size_t k = 0; (condition = antideriv_get(result, "conditions", k)) != NULL; ++k) {
            printf(" %s %s", k == 0 ? "provided that" : "and", condition);
        }
        printf("\n");
    }
    antideriv_result_free(result);
    return failed;
}

int main(void) {
    antideriv_context* context = antideriv_context_new();
    antideriv_result* refusal = antideriv_set(context, "timeout", "60");
    int failures = refusal ? show(refusal, "answer") : 0;

    failures += show(antideriv_integrate(context, "2*x*cos(x^2)", "x", NULL, NULL), "answer");
    failures += show(antideriv_integrate(context, "exp(-a*x)", "x", "0", "inf"), "answer");
    failures += show(antideriv_solve_ode(context, "y'' + y = 0", "[y(0) = 0, y'(0) = 1]"), "answer");
    failures += show(antideriv_check_integral(context, "x^2/2", "abs(x)", "x", NULL, NULL), "verdict");

    antideriv_context_free(context);
    return failures;
}
