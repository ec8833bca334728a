/* What has been established, in words or as TAP. Nothing here decides anything. */
#include "check.h"

#include <string.h>

static bool tap;
static int point;

void report_start(style_t style, int files) {
    tap = style == TAP;
    if (tap)
        printf("TAP version 13\n1..%d\n", files);
}

/* Text from outside must not start a line of its own, drive the terminal or become a TAP directive. */
static void print_text(const char *text) {
    for (const unsigned char *c = (const unsigned char *)text; *c; c++) {
        if (tap && (*c == '#' || *c == '\\'))
            putchar('\\');
        putchar(*c < ' ' || *c == 0x7f ? '?' : *c);
    }
}

static void print_verdict(const char *file, status_t status) {
    static const char *const words[] = {"accepted", "rejected", "unreadable", "undecided"};
    progress_clear();
    if (tap)
        printf("%s %d - ", status == ACCEPTED ? "ok" : "not ok", ++point);
    print_text(file);
    printf(": %s", words[status]);
}

void report_failure(const char *file, status_t status, const char *reason) {
    print_verdict(file, status);
    printf(": ");
    print_text(reason);
    putchar('\n');
}

#define say(...) (printf(tap ? "#   " : "  "), printf(__VA_ARGS__), putchar('\n'))

static void report_steps(const system_t *system) {
    long low = system->q, high = 0, full = 0, closed = 0;
    for (long n = 0; n < system->t; n++) {
        const step_t *step = system->step[n];
        low = least(low, step->rank);
        high = greatest(high, step->rank);
        full += step->detail == FULL;
        closed += has(step->node, "closed_form");
    }
    if (system->detail == LEAN && low == high)
        say("- R has rank %ld.", low);
    else if (system->detail == LEAN)
        say("- The rank of R (%ld to %ld) is as given.", low, high);
    else if (low == high)
        say("- R has rank %ld. Its null spaces and pseudoinverse are as given.", low);
    else
        say("- The rank of R (%ld to %ld), its null spaces and its pseudoinverse are as given.", low, high);
    say("- One exact %sSVD of R lies in the balls, whose radii are at most 1e-%ld. The multiplicities are "
        "exact.",
        system->detail == LEAN ? "thin " : "", system->digits);
    say("- %s Wdot and Wddot are symplectic, split the constraint surfaces, and turn E into diag(1, 0, 1, "
        "0).",
        system->detail == LEAN ? "Once it is completed," : "Its");
    say("- omega is conserved, forward and backward, for every value of the free parameters.");
    if (full > 0) {
        say("- C, Cbar, E, Ebar and the rational adapted bases%s are exact.",
            full < system->t ? ", where given," : "");
    }
    if (full > 0 && !system->K->roots)
        say("- The balls F, Fbar, Wdot and Wddot%s hold the values of that SVD.",
            full < system->t ? ", where given," : "");
    if (closed > 0)
        say("- The closed forms%s are exactly that SVD and its matrices.",
            closed < system->t ? ", where given," : "");
}

static void report_radii(const system_t *system) {
    if (!system->radii)
        return;
    say("For every R whose entries are within the radii of the given ones:");
    say("- Each singular value has moved by at most `norm`, and the vectors that have a radius lie within "
        "it.");
    Node within = field(system->written[0]->node, "within_radii");
    if (system->written_count == 1)
        say("- The rank is at least %ld, and at most %ld.",
            (long)json_integer_value(field(within, "rank_at_least")),
            (long)json_integer_value(field(within, "rank_at_most")));
    else
        say("- The rank of each step lies between its given bounds.");
    if (system->global)
        say("- The counts over all steps are %s.",
            counts_hold_within_radii(system) ? "the same" : "undecided");
}

static void report_digest(const char *file, const char *digest) {
    print_verdict(file, ACCEPTED);
    putchar('\n');
    say("The case is sha256:%s", digest);
}

static void report_acceptance(const char *file, const system_t *system) {
    char digest[DIGEST_SIZE];
    case_digest(digest, system);
    report_digest(file, digest);
}

static void report_notes(void) {
    for (const char *line = notes(); *line; line += strcspn(line, "\n") + 1)
        say("%.*s", (int)strcspn(line, "\n"), line);
}

static void report_subjects(const system_t *system) {
    if (system->radii && *notes())
        say("For the given R itself, and not for others within the radii:");
    report_notes();
    report_radii(system);
}

void report_family(const char *file, const theory_t *theory) {
    report_digest(file, theory->digest);
    report_notes();
}

void report_complex_matrix(const char *file, const system_t *system) {
    const step_t *step = system->step[0];
    report_acceptance(file, system);
    say("It is a complex %ld x %ld matrix R, of rank %ld.", step->rows / 2, step->cols / 2, step->rank / 2);
    say("- One exact thin SVD of R lies in the balls, whose radii are at most 1e-%ld. The multiplicities are "
        "exact.",
        system->digits);
    report_subjects(system);
}

static void report_each_step(const char *file, const system_t *system) {
    report_acceptance(file, system);
    if (system->K->algebraic)
        say("Its entries lie in a real number field of degree %ld.", system->K->degree);
    else if (system->K->roots)
        say("Its entries lie in a field of square roots, of degree %ld. Each root is the positive one.",
            system->K->degree);
    say("It has %ld step%s and q = %ld. In every step:", system->t, system->t == 1 ? "" : "s", system->q);
    report_steps(system);
}

void report_steps_only(const char *file, const system_t *system) {
    report_each_step(file, system);
    say("It says nothing about the solutions over all steps.");
    report_subjects(system);
}

void report_theorem(const char *file, const known_t *known) {
    const system_t *system = known->system;
    const counts_t *counts = &known->counts;
    report_each_step(file, system);
    say("Over all steps:");
    say("- The solutions have dimension %ld, and the number of propagating degrees of freedom is %ld.",
        counts->dim_solutions / system->K->degree, counts->propagating / system->K->degree);
    say("- On each slice, dim D_n and the counts of constraints and free parameters are as given.");
    if (has_bases(system))
        say("- The bases of the solutions, of each D_n and of the null directions are exact and complete.");
    Node effective = json_object_get(system->global, "effective");
    if (effective && !system->sources)
        say("- The effective action from slice %ld to slice %ld and its constraints are exact.",
            (long)json_integer_value(field(effective, "from")),
            (long)json_integer_value(field(effective, "to")));
    if (json_array_size(json_object_get(system->root, "states")) > 0)
        say("- The adapted coordinates of the states are exact.");
    report_subjects(system);
}
