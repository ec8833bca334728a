/* dlce-check: decides a certificate in exact arithmetic. Start reading at `check_certificate`. */
#include "check.h"

#include <errno.h>
#include <limits.h>
#include <signal.h>
#include <string.h>
#include <nettle/version.h>

static const char help[] =
    "Usage: dlce-check [--tap] [--unlimited] CERTIFICATE...\n"
    "Checks every value in certificates from dlce-verify, in exact arithmetic and with none of its code.\n"
    "Prints the theorem established, or the first obligation that fails. \"-\" is standard input.\n"
    "\n"
    "  --tap        print TAP, one test for each file\n"
    "  --unlimited  go on when a file asks for far more work or memory than its length explains\n"
    "  --help       print this help\n"
    "  --version    print the version, and those of the libraries\n"
    "\n"
    "Exit status: 0 all accepted, 1 rejected, 2 unreadable or wrong usage, 3 a limit or out of memory.\n"
    "\n"
    "Examples:\n"
    "  dlce-verify --cert ex2.json cases/ex2.txt && dlce-check ex2.json\n"
    "  dlce-check --tap proofs/certificates/*.json\n"
    "  gzip -dc large.json.gz | dlce-check -\n";

static void check_step(const system_t *system, const step_t *step) {
    Number tolerance = system->tolerance;
    Mark start = mark();
    check_null_spaces(step);
    Matrix X = step->detail == LEAN ? NULL : checked_pseudoinverse(step);
    svd_t svd = read_svd(step, tolerance);
    check_singular_vectors(step, &svd);
    check_multiplicities(step, &svd);
    if (system->radii)
        check_within_radii(system, step, &svd);
    if (step->detail == FULL) {
        check_evolution(step, X);
        check_rational_bases(step, X);
    }
    if (step->detail == FULL && !step->K->roots)
        check_derived_balls(step, &svd, tolerance);
    if (has(step->node, "closed_form"))
        check_closed_form(step, &svd);
    release(start, NULL);
}

/* read_system has refused those that the version or the detail does not allow. */
static const struct {
    const char *key;
    void (*check)(known_t *known, Node node);
} subjects[] = {
    {"variables", check_variables}, {"sources", check_sources},
    {"inverses", check_inverses},   {"spectra", check_spectra},
    {"longer", check_longer},       {"stability", check_stability},
    {"period", check_period},       {"factors", check_factors},
    {"roots", check_roots},         {"ghosts", check_ghosts},
    {"periodic", check_periodic},   {"types", check_types},
    {"surfaces", check_surfaces},   {"transformations", check_transformations},
    {"courses", check_courses},     {"boundaries", check_boundaries},
    {"claims", check_claims},
};

/* The obligations of a case without a parameter. It returns only if all of them hold. */
static known_t checked_case(Node root) {
    system_t *system = allocate(2, sizeof *system), *trace = system + 1;
    *system = read_system(root);
    for (long i = 0; i < system->written_count; i++) {
        progress("checking step", i + 1, system->written_count);
        check_step(system, system->written[i]);
    }

    *trace = trace_system(system);
    known_t known = {.system = system,
                     .trace = trace,
                     .growth_degree = -1,
                     .is_spectrally_stable = -1,
                     .periodic = -1,
                     .ghosts = -1,
                     .pairs = -1,
                     .is_solvable = 1};
    if (system->global)
        known.counts = checked_counts(trace);
    if (has_bases(system))
        known.solutions = checked_bases(trace, &known.counts);
    if (has(system->global, "effective"))
        check_effective(trace, field(system->global, "effective"));
    if (has(root, "states"))
        check_states(system, field(root, "states"));
    for (size_t k = 0; k < sizeof subjects / sizeof *subjects; k++)
        if (has(root, subjects[k].key)) {
            budget_renew();
            subjects[k].check(&known, field(root, subjects[k].key));
        }
    return known;
}

static void check_certificate(const char *file, Node root) {
    if (read_version(root) == 3 && has(root, "kinds")) {
        theory_t theory = checked_family(root, checked_case);
        report_family(file, &theory);
        return;
    }
    known_t known = checked_case(root);
    if (known.system->K->algebraic)
        note_basis(known.system->K->algebraic);
    if (!known.system->global) {
        (known.system->parts == 2 ? report_complex_matrix : report_steps_only)(file, known.system);
        return;
    }
    note_actions(known.system);
    if (has(root, "stencil"))
        check_stencil(known.system, field(root, "stencil"));
    report_theorem(file, &known);
}

typedef struct {
    FILE *stream;
    size_t bytes_read;
} input_t;

/* A byte-order mark at the start is read as spaces. */
static size_t read_some(void *buffer, size_t size, void *data) {
    static const char order_mark[] = "\xEF\xBB\xBF";
    input_t *input = data;
    size = fread(buffer, 1, size, input->stream);
    if (input->bytes_read == 0 && size >= strlen(order_mark) &&
        memcmp(buffer, order_mark, strlen(order_mark)) == 0)
        memset(buffer, ' ', strlen(order_mark));
    input->bytes_read += size;
    progress("reading megabyte", (long)(input->bytes_read / 1000000), 0);
    budget_add((long)size);
    return size;
}

static Node load(FILE *stream) {
    json_error_t error;
    if (!stream)
        stop(UNREADABLE, NULL, "%s", strerror(errno));
    current.root = json_load_callback(read_some, &(input_t){stream, 0}, JSON_REJECT_DUPLICATES, &error);
    if (ferror(stream))
        stop(UNREADABLE, NULL, "%s", strerror(errno));
    if (!current.root)
        stop(json_error_code(&error) == json_error_duplicate_key ? REJECTED : UNREADABLE, NULL,
             "line %d, column %d: %s", error.line, error.column, error.text);
    return current.root;
}

status_t judge(const char *file, FILE *stream, budget_t budget) {
    current.root = NULL;
    budget_start(budget);
    if (setjmp(current.end) == 0) {
        check_certificate(file, load(stream));
        current.status = ACCEPTED; /* the only way to exit status 0 with a certificate */
    } else {
        report_failure(file, current.status, current.reason);
    }
    release(NULL, NULL);
    forget_notes();
    json_decref(current.root);
    return current.status;
}

static status_t worse(status_t a, status_t b) {
    static const int severity[] = {[ACCEPTED] = 0, [UNDECIDED] = 1, [REJECTED] = 2, [UNREADABLE] = 3};
    return severity[a] >= severity[b] ? a : b;
}

static status_t judge_files(char **files, int count, budget_t budget) {
    status_t status = ACCEPTED;
    for (int i = 0; i < count; i++) {
        FILE *stream = strcmp(files[i], "-") == 0 ? stdin : fopen(files[i], "rb");
        status = worse(status, judge(files[i], stream, budget));
        if (stream && stream != stdin)
            fclose(stream);
        fflush(stdout);
    }
    return status;
}

static status_t usage_error(const char *fault, const char *argument) {
    fprintf(stderr, "dlce-check: %s%s\nTry 'dlce-check --help'.\n", fault, argument);
    return UNREADABLE;
}

static status_t run(int argc, char **argv) {
    style_t style = WORDS;
    budget_t budget = {BASE_WORK, BASE_MEMORY};
    bool options = true;
    int count = 0;
    for (int i = 1; i < argc; i++) {
        if (!options || argv[i][0] != '-' || strcmp(argv[i], "-") == 0)
            argv[count++] = argv[i];
        else if (strcmp(argv[i], "--") == 0)
            options = false;
        else if (strcmp(argv[i], "--tap") == 0)
            style = TAP;
        else if (strcmp(argv[i], "--unlimited") == 0)
            budget = (budget_t){LONG_MAX / 2, LONG_MAX / 2};
        else if (strcmp(argv[i], "--help") == 0 || strcmp(argv[i], "--version") == 0)
            return usage_error(argv[i], " takes no other arguments");
        else
            return usage_error("unknown option ", argv[i]);
    }
    if (count == 0)
        return usage_error("no certificate given", "");
    report_start(style, count);
    return judge_files(argv, count, budget);
}

/* As after `| head`, which needs no message. */
static void end_unread(int number) {
    (void)number;
    _Exit(UNREADABLE);
}

/* --help and --version must stand alone, so that a file of that name cannot turn a check into exit 0. */
int main(int argc, char **argv) {
    status_t status = ACCEPTED;
    signal(SIGPIPE, end_unread);
    if (argc == 2 && strcmp(argv[1], "--help") == 0)
        fputs(help, stdout);
    else if (argc == 2 && strcmp(argv[1], "--version") == 0)
        printf("dlce-check 1.2.0 (GMP %s, Jansson %s, Nettle %d.%d)\n", gmp_version, JANSSON_VERSION,
               nettle_version_major(), nettle_version_minor());
    else
        status = run(argc, argv);
    if (fflush(stdout) != 0 || ferror(stdout)) {
        fputs("dlce-check: cannot write to standard output\n", stderr);
        status = UNREADABLE;
    }
    return (int)status;
}
