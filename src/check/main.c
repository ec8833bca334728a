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

static void report_theorem(const char *file, const system_t *system, const counts_t *counts);
static void report_complex_matrix(const char *file, const system_t *system);

/* The obligations. It returns only if all of them hold. */
static void check_certificate(const char *file, Node root) {
    system_t system = read_system(root);
    for (long i = 0; i < system.written_count; i++) {
        progress("checking step", i + 1, system.written_count);
        check_step(&system, system.written[i]);
    }
    if (system.parts == 2) {
        report_complex_matrix(file, &system);
        return;
    }

    system_t trace = trace_system(&system);
    counts_t counts = checked_counts(&trace);
    if (has_bases(&system))
        check_bases(&trace, &counts);
    if (has(system.global, "effective"))
        check_effective(&trace, field(system.global, "effective"));
    if (has(root, "states"))
        check_states(&system, field(root, "states"));
    if (has(root, "stability"))
        check_stability(&trace, field(root, "stability"));
    report_theorem(file, &system, &counts);
}

/* What has been established, in words or as TAP. Nothing from here to `input_t` decides anything. */
typedef enum { WORDS, TAP } style_t;
static bool tap;
static int point;

static void report_start(style_t style, int files) {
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

static void report_failure(const char *file, status_t status, const char *reason) {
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

static void report_acceptance(const char *file, const system_t *system) {
    char digest[DIGEST_SIZE];
    case_digest(digest, system);
    print_verdict(file, ACCEPTED);
    putchar('\n');
    say("The case is sha256:%s", digest);
}

static void report_complex_matrix(const char *file, const system_t *system) {
    const step_t *step = system->step[0];
    report_acceptance(file, system);
    say("It is a complex %ld x %ld matrix R, of rank %ld.", step->rows / 2, step->cols / 2, step->rank / 2);
    say("- One exact thin SVD of R lies in the balls, whose radii are at most 1e-%ld. The multiplicities are "
        "exact.",
        system->digits);
    report_radii(system);
}

static void report_theorem(const char *file, const system_t *system, const counts_t *counts) {
    report_acceptance(file, system);
    if (system->K->roots)
        say("Its entries lie in a field of square roots, of degree %ld. Each root is the positive one.",
            system->K->degree);
    say("It has %ld step%s and q = %ld. In every step:", system->t, system->t == 1 ? "" : "s", system->q);
    report_steps(system);
    say("Over all steps:");
    say("- The solutions have dimension %ld, and the number of propagating degrees of freedom is %ld.",
        counts->dim_solutions / system->K->degree, counts->propagating / system->K->degree);
    say("- On each slice, dim D_n and the counts of constraints and free parameters are as given.");
    if (has_bases(system))
        say("- The bases of the solutions, of each D_n and of the null directions are exact and complete.");
    if (has(system->global, "effective"))
        say("- The effective action and its constraints are exact.");
    if (json_array_size(json_object_get(system->root, "states")) > 0)
        say("- The adapted coordinates of the states are exact.");
    if (has(system->root, "stability")) {
        say("- Repeated for ever, the steps act on a reduced phase space of dimension %ld.",
            height(field(field(system->root, "stability"), "map")));
        say("- Their map on it and its characteristic polynomial are as given.");
    }
    report_radii(system);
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
        printf("dlce-check 1.1.0 (GMP %s, Jansson %s, Nettle %d.%d)\n", gmp_version, JANSSON_VERSION,
               nettle_version_major(), nettle_version_minor());
    else
        status = run(argc, argv);
    if (fflush(stdout) != 0 || ferror(stdout)) {
        fputs("dlce-check: cannot write to standard output\n", stderr);
        status = UNREADABLE;
    }
    return (int)status;
}
