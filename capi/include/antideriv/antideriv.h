/* The C interface, in C99. Formulas, options and the fields of a result are all NUL-terminated UTF-8 text.
 *
 * A function keeps no pointer to the text that it is given. What goes wrong is told in a result, with one
 * exception: GMP ends the process if its memory runs out.
 * Threads may call any function at any time, also on one context or result, until that is freed.
 * A release may add functions, options, fields and statuses. What is here stays, in source and in binary. */
#ifndef ANTIDERIV_ANTIDERIV_H
#define ANTIDERIV_ANTIDERIV_H

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Options, assumptions and a cancel flag. A computation that is given NULL for it takes the defaults. */
typedef struct antideriv_context antideriv_context;
/* Named fields, which never change. The caller frees each result, which may outlive its context. */
typedef struct antideriv_result antideriv_result;

/* The library's version, such as "0.2.0". The text is static. */
const char* antideriv_version(void);

/* NULL if there is no memory. */
antideriv_context* antideriv_context_new(void);
/* No call may be running with the context. NULL is ignored. */
void antideriv_context_free(antideriv_context* context);

/* Sets an option for the calls that start from now on; a NULL value restores its default.
 * Gives NULL if it is done. Otherwise nothing has changed, and a result, to be freed, has the reason as "message".
 *
 *   "timeout"                           seconds for each call; 10 by default
 *   "assume"                            adds a condition such as "a > 0"; NULL forgets them all
 *   "syntax", "format"                  how formulas are read and written; "plain" by default
 *   "digits"                            of decimal values; 15 by default
 *   "real", "prove", "principal_value"  for integrals: "true", or by default "false"
 *   "series", "at"                      for differential equations: the order of a series; the point of a value */
antideriv_result* antideriv_set(antideriv_context* context, const char* option, const char* value);

/* Ends the computations with this context, running and future, with the status "limit". It does not wait for them.
 * Safe in a signal handler. NULL is ignored. */
void antideriv_cancel(antideriv_context* context);
/* Lets computations run again, also a running one that has not yet noticed the cancel. NULL is ignored. */
void antideriv_clear_cancel(antideriv_context* context);

/* The computations. They never give NULL. A NULL text, where none is allowed below, gives the status "error". */

/* The integral of f by the symbol x. For an antiderivative, low and high are NULL. */
antideriv_result* antideriv_integrate(antideriv_context* context, const char* f, const char* x, const char* low,
                                      const char* high);
/* `equation` may be a list, for a system. `conditions` is NULL, or one such as "y(0) = 1", or a list of them. */
antideriv_result* antideriv_solve_ode(antideriv_context* context, const char* equation, const char* conditions);

/* The "verdict" on an answer from elsewhere: "right", "wrong" or "undecided". Only a right one is "solved". */
antideriv_result* antideriv_check_integral(antideriv_context* context, const char* answer, const char* f, const char* x,
                                           const char* low, const char* high);
antideriv_result* antideriv_check_solution(antideriv_context* context, const char* answer, const char* equation,
                                           const char* conditions);

/* A field's item number `index`, from 0, or NULL if there is none. The text lives as long as the result.
 * A NULL result has no fields.
 *
 *   "status"      "solved", "nonelementary", "divergent", "unsolved", "timeout", "limit" or "error"
 *   "answer"      only if solved; for a differential equation, an item for each solution
 *   "conditions"  all of them must hold for the status and the answer to be true
 *   "interval"    the two ends of an open interval on which a particular solution holds
 *   "notes"       caveats of the answer
 *   "message"     why there is no answer
 *
 * The manual has the others. */
const char* antideriv_get(const antideriv_result* result, const char* field, size_t index);
/* NULL is ignored. */
void antideriv_result_free(antideriv_result* result);

#ifdef __cplusplus
}
#endif

#endif
